package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.servlet.internal.read.Argument;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What checking the routes has found. */
final class Findings {
  /** Stands in for the reader of a faulty parameter. The start-up fails before it could run. */
  static final Argument FAULTY = input -> null;

  final List<Problem> problems = new ArrayList<>();
  final List<Problem> warnings = new ArrayList<>();
  final Set<String> jsonRoutes = new LinkedHashSet<>();

  Argument report(String code, Slot slot, String claim, String fix) {
    problems.add(new Problem(code, claim, List.of(slot.route() + " -> " + slot.site()), fix));
    return FAULTY;
  }
}
