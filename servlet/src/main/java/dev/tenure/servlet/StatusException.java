package dev.tenure.servlet;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends a request with an error status and an {@code application/problem+json} body (RFC 9457).
 * Throw it from a handler or from anything built for one. Tenure throws it for a client's mistakes.
 *
 * <p>Like any exception, it fails the request's scope. Its message is sent to the client; its cause
 * is not.
 */
public class StatusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The HTTP status. */
  private final int status;

  /** The parameter or JSON field at fault. */
  private final @Nullable String field;

  /** Like {@link #StatusException(int, String, String, Throwable)}, with no field or cause. */
  public StatusException(int status, String detail) {
    this(status, detail, null, null);
  }

  /**
   * Describes an error.
   *
   * @param status from 400 to 599
   * @param detail a sentence for the client
   * @param field the parameter or JSON field at fault, if there is one
   * @param cause the exception behind it, if there is one
   */
  public StatusException(
      int status, String detail, @Nullable String field, @Nullable Throwable cause) {
    super(Objects.requireNonNull(detail, "detail"), cause);
    if (status < 400 || status > 599) {
      throw new IllegalArgumentException("An error status is from 400 to 599, not " + status + ".");
    }
    this.status = status;
    this.field = field;
  }

  /** Returns a 400 that names a field, as in {@code badField("to", "'to' must not be blank.")}. */
  public static StatusException badField(String field, String detail) {
    return new StatusException(400, detail, Objects.requireNonNull(field, "field"), null);
  }

  /** Returns the HTTP status. */
  public final int status() {
    return status;
  }

  /** Returns the sentence for the client. */
  public final String detail() {
    return Objects.requireNonNull(super.getMessage());
  }

  /** Returns the parameter or JSON field at fault. */
  public final Optional<String> field() {
    return Optional.ofNullable(field);
  }
}
