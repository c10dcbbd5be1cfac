package dev.tenure.internal.run;

import dev.tenure.Fn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@code invoke}: resolve the parameters, call the function, and tidy up. */
final class Invocation {
  private Invocation() {}

  /**
   * With {@code closeEarly}, what was built for the call alone ends with it, not with the scope.
   */
  static <R extends @Nullable Object, X extends Exception> R run(
      LiveScope scope,
      List<Plan> plans,
      Fn.Of1<@Nullable Object[], R, X> function,
      boolean closeEarly)
      throws X {
    Object[] lane = scope.lane(Thread.currentThread());
    FullFrame frame = FullFrame.above(lane, scope, null, false);
    Object top = Lanes.swap(lane, frame);
    try {
      R result;
      try {
        result = function.apply(resolve(plans, frame));
        for (Use use : frame.uses()) {
          use.run();
        }
        if (closeEarly) {
          frame.succeedLoose();
        }
      } catch (Throwable t) {
        if (closeEarly) {
          Failures.suppress(t, frame.closeLoose(Ending.failed(t)));
        }
        throw t;
      }
      if (closeEarly) {
        Failures.throwIfAny(frame.closeLoose(Ending.SUCCEEDED));
      }
      return result;
    } finally {
      Lanes.restore(lane, top);
    }
  }

  private static @Nullable Object[] resolve(List<Plan> plans, FullFrame frame) {
    @Nullable Object[] values = new Object[plans.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = plans.get(i).run(frame);
        frame.used(values[i], plans.get(i).afterUse);
      }
    } catch (Throwable t) {
      throw Failures.thrown(Owner.visible(t));
    }
    return values;
  }
}
