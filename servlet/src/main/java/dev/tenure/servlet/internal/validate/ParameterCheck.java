package dev.tenure.servlet.internal.validate;

import dev.tenure.Scope;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the constraints on one handler's parameters.
 *
 * @param subjects by position, for the parameters that a client gives
 */
public record ParameterCheck(Checker checker, Method method, Map<Integer, Subject> subjects) {
  /**
   * Throws one 400 for all that is wrong.
   *
   * @param skipped the positions whose values are mere placeholders
   */
  public void enforce(
      Object receiver, @Nullable Object[] arguments, IntPredicate skipped, Scope scope) {
    List<Fault> faults =
        checker.checkCall(receiver, method, arguments, scope).stream()
            .filter(breach -> breach.parameter() < 0 || !skipped.test(breach.parameter()))
            .map(
                breach ->
                    subjects
                        .getOrDefault(breach.parameter(), Subject.REQUEST)
                        .fault(breach, path -> path))
            .sorted(Fault.ORDER)
            .toList();
    if (!faults.isEmpty()) {
      throw Fault.refusal(faults);
    }
  }
}
