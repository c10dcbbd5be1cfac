package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Problems;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.support.Parameters;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the placeholders of Symfony, Spring and the shell, which would pass for plain text. */
final class ForeignPlaceholders {
  private static final String CODE = "foreign-placeholder";
  private static final int MAX_SHOWN = 100;

  /** Symfony's processors whose work the declared type does here. */
  private static final Set<String> CONVERTING =
      Set.of("string", "bool", "int", "float", "csv", "enum");

  private static final Set<String> TRANSFORMING =
      Set.of(
          "not",
          "const",
          "base64",
          "json",
          "resolve",
          "shuffle",
          "file",
          "require",
          "trim",
          "key",
          "default",
          "url",
          "query_string",
          "defined",
          "urlencode");

  private static final Set<String> WITH_ARGUMENT = Set.of("default", "key", "enum");

  private static final Pattern VARIABLE = Pattern.compile("[A-Z_][A-Z0-9_]*+");

  /** Group 1 is the name and 2 the default. The shell's ? is followed by a message instead. */
  private static final List<Pattern> LITERALS =
      List.of(
          Pattern.compile(
              "\\$\\{([A-Z_][A-Z0-9_]*+(?=-)|[A-Za-z_][\\w.-]*+)"
                  + "(?::?\\?[^{}]{0,500}+|(?::?[-=]|:)([^{}]{0,500}+))?}"),
          Pattern.compile("^\\$([A-Z_][A-Z0-9_]*+)$"),
          Pattern.compile("(?<!%)%(?:ENV|Env)\\((\\w++)(?::([^()]{0,500}+))?\\)%"));

  private ForeignPlaceholders() {}

  /** Refuses a {@code %env(name:otherwise)%} that is plainly Symfony's {@code processor:NAME}. */
  static void refuse(String name, String otherwise, Site site) throws Mistake {
    String variable = processed(name, otherwise);
    if (variable != null && VARIABLE.matcher(variable).matches()) {
      throw site.mistake(
          CODE, processorClaim(name, otherwise), processorFix(name, otherwise, variable));
    }
  }

  /**
   * Warns of what may be meant either way.
   *
   * @param text one that has passed the checks of {@link Templates}
   */
  static void warn(String text, Site site, Set<String> parameters, Problems problems) {
    Parameters.PLACEHOLDER
        .matcher(text)
        .results()
        .filter(match -> match.group(3) != null)
        .forEach(match -> warnOfDefault(match.group(2), match.group(3), site, problems));
    for (Pattern literal : LITERALS) {
      Matcher match = literal.matcher(text);
      while (match.find()) {
        problems.warn(
            site.mistake(
                CODE,
                shown(match.group()) + " is not expanded, and stays as it is written.",
                "Write " + ownSpelling(match, parameters) + "."));
      }
    }
  }

  private static void warnOfDefault(String name, String otherwise, Site site, Problems problems) {
    String variable = processed(name, otherwise);
    if (variable != null) {
      problems.warn(
          site.mistake(
              CODE, processorClaim(name, otherwise), processorFix(name, otherwise, variable)));
    } else if (otherwise.matches("(?s)[-=?].*")) {
      problems.warn(
          site.mistake(
              CODE,
              "The default of "
                  + name
                  + " is \""
                  + shown(otherwise)
                  + "\", with its "
                  + otherwise.charAt(0)
                  + ".",
              "Write "
                  + env(name, otherwise.startsWith("?") ? null : otherwise.substring(1))
                  + ". If the "
                  + otherwise.charAt(0)
                  + " is meant, put the default in a parameter."));
    }
  }

  /** Returns the name at the end of a chain of Symfony's processors, or null if this is none. */
  private static @Nullable String processed(String name, String otherwise) {
    String[] parts = (name + ":" + otherwise).split(":", -1);
    int next = 0;
    while (next < parts.length - 1
        && (CONVERTING.contains(parts[next]) || TRANSFORMING.contains(parts[next]))) {
      next += WITH_ARGUMENT.contains(parts[next]) ? 2 : 1;
    }
    return next == parts.length - 1 && parts[next].matches("[A-Za-z_]\\w*+") ? parts[next] : null;
  }

  private static String processorClaim(String name, String otherwise) {
    return "There are no processors, so "
        + env(name, otherwise)
        + " reads a variable named "
        + name
        + ".";
  }

  private static String processorFix(String name, String otherwise, String variable) {
    List<String> parts = List.of((name + ":" + otherwise).split(":", -1));
    int fallback = parts.indexOf("default") + 1;
    String own =
        fallback == 0 || fallback == parts.size()
            ? env(variable, null)
            : env(variable, parts.get(fallback).isEmpty() ? "" : "%" + parts.get(fallback) + "%");
    List<String> undone =
        parts.subList(0, parts.size() - 1).stream()
            .filter(part -> TRANSFORMING.contains(part) && !part.equals("default"))
            .distinct()
            .toList();
    if (undone.isEmpty()) {
      return "Write " + own + "; the declared type converts it.";
    }
    return undone.equals(List.of("resolve"))
        ? "Write " + own + "; its value is not expanded further."
        : "Write "
            + own
            + ", and do the work of "
            + String.join(" and ", undone)
            + " in a factory.";
  }

  private static String ownSpelling(MatchResult match, Set<String> parameters) {
    String name = match.group(1);
    if (parameters.contains(name)) {
      return "%" + name + "%";
    }
    String variable = env(name, match.groupCount() > 1 ? match.group(2) : null);
    return VARIABLE.matcher(name).matches()
        ? variable
        : "%" + name + "% for a parameter, or " + variable + " for an environment variable";
  }

  private static String env(String name, @Nullable String otherwise) {
    return "%env(" + name + (otherwise == null ? "" : ":" + shown(otherwise)) + ")%";
  }

  private static String shown(String text) {
    String line = text.replaceAll("\\R", " ");
    return line.length() <= MAX_SHOWN ? line : line.substring(0, MAX_SHOWN) + "...";
  }
}
