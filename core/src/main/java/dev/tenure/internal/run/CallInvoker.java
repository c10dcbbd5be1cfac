package dev.tenure.internal.run;

import dev.tenure.Call;
import dev.tenure.Scope;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** Runs the plan of a {@link Call}. */
final class CallInvoker implements Call.Invoker {
  private final LiveContainer container;
  private final Call call;
  private final Plan plan;
  private final int argumentCount;

  CallInvoker(LiveContainer container, Call call, Plan plan) {
    this.container = container;
    this.call = call;
    this.plan = plan;
    this.argumentCount = call.supplied().size();
  }

  @Override
  public @Nullable Object invoke(
      Scope scope, @Nullable Object[] arguments, @Nullable Runnable beforeMethod) throws Exception {
    if (!(scope instanceof LiveScope live) || live.container() != container) {
      throw new IllegalArgumentException(call + " needs a scope of its own container.");
    } else if (arguments.length != argumentCount) {
      throw new IllegalArgumentException(
          call + " takes " + argumentCount + " arguments, not " + arguments.length + ".");
    } else if (!live.isOpen()) {
      throw Refusals.closed(live).through(plan.key).toResolveException();
    }
    Object[] lane = live.lane(Thread.currentThread());
    FullFrame frame = FullFrame.above(lane, live, null, false);
    frame.arguments = arguments;
    frame.beforeMethod = beforeMethod;
    Object top = Lanes.swap(lane, frame);
    try {
      Object result = plan.run(frame);
      live.deferUntilSuccess(frame.uses());
      return result;
    } catch (Unwinding e) {
      // What was built stays with the scope, where error handlers may still want it.
      throw e.toResolveException();
    } catch (Exception | Error e) {
      throw e;
    } catch (Throwable t) {
      throw new UndeclaredThrowableException(t);
    } finally {
      frame.keepSince(null);
      Lanes.restore(lane, top);
    }
  }
}
