package dev.tenure.servlet.internal.declare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A route's path, split into segments. */
public record PathPattern(List<String> segments) {
  /** Splits a path that starts with a slash. */
  public static PathPattern of(String path) {
    return new PathPattern(List.of(path.substring(1).split("/", -1)));
  }

  /** Returns why a path is not a pattern, as the end of a sentence, or null. */
  static @Nullable String flaw(String path) {
    if (!path.startsWith("/")) {
      return "does not start with a slash";
    }
    if (path.contains("//")) {
      return "has an empty segment";
    }
    PathPattern pattern = of(path);
    for (int i = 0; i < pattern.segments.size(); i++) {
      String segment = pattern.segments.get(i);
      if (isVariable(segment) ? !isName(name(segment)) : !isLiteral(segment)) {
        return "has the segment " + segment + ", which is neither a literal nor a variable";
      }
      if (isRest(segment) && i < pattern.segments.size() - 1) {
        return "goes on after " + segment;
      }
    }
    List<String> variables = pattern.variables();
    return new HashSet<>(variables).size() < variables.size() ? "names a variable twice" : null;
  }

  List<String> variables() {
    List<String> names = new ArrayList<>();
    for (String segment : segments) {
      if (isVariable(segment)) {
        names.add(name(segment));
      }
    }
    return List.copyOf(names);
  }

  /** Returns the pattern without its variables' names: equal shapes match the same paths. */
  String shape() {
    StringJoiner shape = new StringJoiner("/");
    for (String segment : segments) {
      shape.add(isRest(segment) ? "{*}" : isVariable(segment) ? "{}" : segment);
    }
    return shape.toString();
  }

  /** Tells whether some path matches both this pattern and a servlet or filter mapping. */
  public boolean overlaps(String mapping) {
    String last = segments.get(segments.size() - 1);
    if (mapping.startsWith("*.")) {
      return isVariable(last) || last.endsWith(mapping.substring(1));
    }
    if (!mapping.startsWith("/") || mapping.equals("/") || mapping.equals("/*")) {
      return true;
    }
    boolean prefix = mapping.endsWith("/*");
    List<String> fixed = of(prefix ? mapping.substring(0, mapping.length() - 2) : mapping).segments;
    for (int i = 0; i < Math.min(fixed.size(), segments.size()); i++) {
      if (isRest(segments.get(i))) {
        return true;
      }
      if (!isVariable(segments.get(i)) && !segments.get(i).equals(fixed.get(i))) {
        return false;
      }
    }
    return prefix ? segments.size() >= fixed.size() : segments.size() == fixed.size();
  }

  private static boolean isVariable(String segment) {
    return segment.startsWith("{") && segment.endsWith("}");
  }

  private static boolean isRest(String segment) {
    return segment.startsWith("{*");
  }

  private static String name(String variable) {
    return variable.substring(isRest(variable) ? 2 : 1, variable.length() - 1);
  }

  private static boolean isName(String name) {
    return !name.isEmpty()
        && name.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '-');
  }

  /** Refuses what could never match, and other routers' spellings of a variable. */
  private static boolean isLiteral(String segment) {
    return !segment.equals(".")
        && !segment.equals("..")
        && !segment.startsWith(":")
        && segment.chars().noneMatch(c -> "{}*?#;%\\".indexOf(c) >= 0 || Character.isISOControl(c));
  }
}
