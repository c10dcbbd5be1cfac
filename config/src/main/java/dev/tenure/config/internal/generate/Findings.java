package dev.tenure.config.internal.generate;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.config.internal.load.LoadedWiring;
import dev.tenure.config.internal.plan.Plan;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a start-up would say of a plan, but for what other wirings or the environment may supply.
 */
record Findings(List<Problem> problems, List<Problem> warnings) {
  private static final Set<String> SUPPLIED_LATER = Set.of("missing", "unset");

  /** Fails a check, since one that passes would log its warnings and not return them. */
  private static final Problem STOP = new Problem("missing", "The check ends.", List.of(), "");

  static Findings of(Plan plan) {
    Wiring wiring = new LoadedWiring(plan.file(), plan, Map.of(), variable -> null);
    Set<Problem> problems = new LinkedHashSet<>(plan.problems());
    problems.addAll(check(wiring, binder -> binder.report(STOP)));
    Set<Problem> warnings = new LinkedHashSet<>(plan.warnings());
    warnings.addAll(check(wiring, Binder::strict));
    warnings.removeAll(problems);
    return new Findings(List.copyOf(problems), List.copyOf(warnings));
  }

  private static List<Problem> check(Wiring... wirings) {
    try {
      Container.check(wirings);
      return List.of();
    } catch (WiringException e) {
      return e.problems().stream().filter(p -> !SUPPLIED_LATER.contains(p.code())).toList();
    }
  }
}
