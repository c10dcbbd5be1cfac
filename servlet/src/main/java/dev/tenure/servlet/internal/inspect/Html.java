package dev.tenure.servlet.internal.inspect;

/** Builds a page from templates in which each {@code %s} takes one escaped text. */
final class Html {
  private static final int MAX_TEXT = 160;

  private final StringBuilder page = new StringBuilder();

  /** Appends a template, which must not come from the graph or the client, with texts cut short. */
  Html add(String template, Object... texts) {
    int from = 0;
    for (Object text : texts) {
      int hole = template.indexOf("%s", from);
      page.append(template, from, hole);
      escape(text instanceof Whole whole ? whole.text : shorten(text.toString()));
      from = hole + 2;
    }
    page.append(template, from, template.length());
    return this;
  }

  /** Says how many of a list's items are not shown, if any. */
  void leftOut(int total, int shown, String advice) {
    if (total > shown) {
      add("<p class=\"more\">And %s more. %s</p>\n", total - shown, advice);
    }
  }

  /** Cuts a long text in the middle, so that a generic type or a path keeps both its ends. */
  static String shorten(String text) {
    if (text.codePointCount(0, text.length()) <= MAX_TEXT) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, MAX_TEXT / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), 1 - MAX_TEXT / 2));
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  int length() {
    return page.length();
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> page.append("&amp;");
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '"' -> page.append("&quot;");
        case '\'' -> page.append("&#39;");
        default -> page.append(Character.isISOControl(c) ? '\uFFFD' : c);
      }
    }
  }

  @Override
  public String toString() {
    return page.toString();
  }

  /** A text that is escaped but never cut short, such as an address. */
  record Whole(String text) {}
}
