package dev.tenure.config.internal.read;

import dev.tenure.WiringException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Says what is wrong, and what to do, in place of the parser's own words where it can. */
final class SyntaxErrors {
  /** A line with a no-break space in its indent, or after its key or its dash. */
  private static final String NO_BREAK = " *(?:-|[^:#]*:)?\u00A0.*";

  private SyntaxErrors() {}

  static WiringException noBreakSpace(Place place) {
    return place.refuse(
        "syntax",
        "This line has a no-break space where YAML needs a space.",
        "Replace it with a plain one.");
  }

  static WiringException explain(String file, String text, MarkedYamlEngineException e) {
    Mark mark = e.getProblemMark().or(e::getContextMark).orElseThrow();
    Place place = new Place(file, mark.getLine() + 1);
    Place start = new Place(file, e.getContextMark().orElse(mark).getLine() + 1);
    String line = text.lines().skip(mark.getLine()).findFirst().orElse("");
    String problem = String.valueOf(e.getProblem());
    String context = String.valueOf(e.getContext());
    int found = line.codePoints().skip(mark.getColumn()).findFirst().orElse(' ');

    if (line.matches(" *\t.*")) {
      return place.refuse("syntax", "This line is indented with a tab.", "Indent with spaces.");
    } else if (line.matches(NO_BREAK)) {
      return noBreakSpace(place);
    } else if (text.lines().skip(start.line() - 1).findFirst().orElse("").matches(NO_BREAK)) {
      return noBreakSpace(start);
    } else if (text.lines()
        .skip(Math.max(0, place.line() - 2))
        .findFirst()
        .orElse("")
        .matches(NO_BREAK)) {
      return noBreakSpace(new Place(file, place.line() - 1));
    } else if (line.startsWith("```")) {
      return place.refuse(
          "syntax", "This line is a Markdown fence.", "Remove it, and the closing one.");
    } else if (found == '\t') {
      return place.refuse("syntax", "YAML does not allow this tab.", "Replace it with a space.");
    } else if ((found == '@' || found == '%') && problem.contains("cannot start any token")) {
      return place.refuse(
          "syntax",
          "A value that starts with " + (char) found + " needs quotes.",
          "Write it as in " + (found == '@' ? "\"@logger\"." : "\"%timeout%\"."));
    } else if (context.contains("double-quoted") && problem.contains("escape")) {
      return place.refuse(
          "syntax",
          "A backslash inside double quotes starts an escape, and this one is not valid.",
          "Double the backslash, or use single quotes.");
    } else if (context.contains("quoted scalar")) {
      return start.refuse("syntax", "This quote is never closed.", "Add the closing quote.");
    } else if (context.contains("simple key")) {
      return start.refuse(
          "syntax",
          "This line is not a key and a value.",
          "Put a colon and a space after the key.");
    }
    String where =
        e.getContext() == null || start.equals(place)
            ? ""
            : ", " + context + " that starts on line " + start.line();
    return place.refuse(
        "syntax",
        "This is not valid YAML: " + problem + where + ".",
        "Check the indentation and the brackets, and put quotes around a value with \": \" in it.");
  }
}
