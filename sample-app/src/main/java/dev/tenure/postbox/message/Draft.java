package dev.tenure.postbox.message;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A message as a client wrote it, valid or not. */
public record Draft(String from, String to, String text) {
  private static final int MAX_NAME = 100;
  private static final int MAX_TEXT = 2000;

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cf}]*");
  private static final Pattern NOT_ONE_LINE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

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

  /** Maps each field that is wrong to the reason, such as {@code must not be blank}. */
  public Map<String, String> problems() {
    Map<String, String> problems = new LinkedHashMap<>();
    check(problems, "from", from, MAX_NAME, /* oneLine= */ true);
    check(problems, "to", to, MAX_NAME, /* oneLine= */ true);
    check(problems, "text", text, MAX_TEXT, /* oneLine= */ false);
    return problems;
  }

  private static void check(
      Map<String, String> problems, String field, String value, int max, boolean oneLine) {
    if (INVISIBLE.matcher(value).matches()) {
      problems.put(field, "must not be blank");
    } else if (value.codePointCount(0, value.length()) > max) {
      problems.put(field, "must be at most " + max + " characters");
    } else if (value.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      problems.put(field, "must be valid Unicode");
    } else if (oneLine && NOT_ONE_LINE.matcher(value).find()) {
      problems.put(field, "must be one line with no control characters");
    }
  }
}
