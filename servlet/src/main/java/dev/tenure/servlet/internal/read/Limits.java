package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;

/** How much of a request is read. */
public record Limits(long maxBodyBytes, int maxFormFields) {
  StatusException bodyTooLarge() {
    return new StatusException(413, "The body is larger than " + maxBodyBytes + " bytes.");
  }

  StatusException tooManyFields() {
    return new StatusException(413, "The form has more than " + maxFormFields + " fields.");
  }
}
