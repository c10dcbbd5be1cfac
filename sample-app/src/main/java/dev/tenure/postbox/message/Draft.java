package dev.tenure.postbox.message;

import java.text.Normalizer;

/** A message as a client wrote it, valid or not. */
public record Draft(
    @Legible(max = MAX_NAME, oneLine = true) String from,
    @Legible(max = MAX_NAME, oneLine = true) String to,
    @Legible(max = MAX_TEXT) String text) {
  /** The most characters in a name. */
  public static final int MAX_NAME = 100;

  /** The most characters in a text. */
  public static final int MAX_TEXT = 2000;

  /** Brings the two names into their {@linkplain #name stored form}. */
  public Draft {
    from = name(from);
    to = name(to);
  }

  /** Returns a name as it is stored: with no spaces around it, and its accents composed. */
  public static String name(String typed) {
    String name = typed.strip();
    // Composing is slow on a huge text, which is refused in any case.
    return name.length() > 10 * MAX_NAME ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
