package dev.tenure.postbox.web;

import dev.tenure.postbox.message.Draft;
import dev.tenure.servlet.StatusException;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns an API client's mistakes into a 400 that names the field. */
final class Checks {
  private Checks() {}

  /** Refuses a draft with problems. {@code prefix} goes before each field's name. */
  static Draft valid(Draft draft, String prefix) {
    Map<String, String> problems = draft.problems();
    if (problems.isEmpty()) {
      return draft;
    }
    throw StatusException.badField(
        prefix + problems.keySet().iterator().next(),
        problems.entrySet().stream()
            .map(
                problem ->
                    "The field '" + prefix + problem.getKey() + "' " + problem.getValue() + ".")
            .collect(Collectors.joining(" ")));
  }

  static void inRange(String parameter, int value, int min, int max) {
    if (value < min || value > max) {
      throw StatusException.badField(
          parameter,
          "The query parameter '" + parameter + "' must be from " + min + " to " + max + ".");
    }
  }
}
