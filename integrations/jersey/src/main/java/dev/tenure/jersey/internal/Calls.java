package dev.tenure.jersey.internal;

import dev.tenure.Container;
import dev.tenure.Scope;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.jspecify.annotations.Nullable;

/** Knows which request each thread is working for, and makes its scope current there. */
final class Calls implements ApplicationEventListener {
  static final System.Logger LOG = System.getLogger("dev.tenure.jersey");

  /** One stretch of a thread's work for a request. */
  final class Stay implements AutoCloseable {
    private final Call call;
    private final boolean dispatch;
    private final @Nullable Stay outer = stays.get();
    private final Runnable leave;
    private @Nullable Runnable last;

    private Stay(Call call, boolean dispatch) {
      this.call = call;
      this.dispatch = dispatch;
      this.leave = enterScope(call.scope);
    }

    @Override
    public void close() {
      if (outer == null) {
        stays.remove();
      } else {
        stays.set(outer);
      }
      try {
        leave.run();
      } finally {
        if (last != null) {
          last.run();
        }
      }
    }
  }

  @SuppressWarnings("ThreadLocalUsage") // One for each application, and empty between uses.
  private final ThreadLocal<@Nullable Stay> stays = new ThreadLocal<>();

  /** Begins a request's work on the container's thread. */
  Stay dispatch(Call call) {
    return push(new Stay(call, true));
  }

  Stay enter(Call call) {
    return push(new Stay(call, false));
  }

  /** Tells whether this thread is inside the container's dispatch of a request. */
  boolean isDispatching(Call call) {
    for (Stay stay = stays.get(); stay != null; stay = stay.outer) {
      if (stay.dispatch && stay.call == call) {
        return true;
      }
    }
    return false;
  }

  private Stay push(Stay stay) {
    stays.set(stay);
    return stay;
  }

  private static Runnable enterScope(Scope scope) {
    try {
      return scope.enter()::close;
    } catch (IllegalStateException ended) {
      return standIn(scope.container(), ended);
    }
  }

  /**
   * Jersey runs filters and callbacks even for a request that is over. They must not reach the
   * scope of whoever resumed it, nor build what nobody closes.
   */
  private static Runnable standIn(Container container, Throwable reason) {
    try {
      Scope failed = container.openScope();
      failed.fail(reason);
      return failed::close;
    } catch (IllegalStateException stopped) {
      return () -> {};
    }
  }

  @Nullable Call current() {
    Stay stay = stays.get();
    return stay == null ? null : stay.call;
  }

  /** Runs a task once this thread has done what it is now doing for a request. */
  void afterwards(Call call, Runnable task) {
    Stay stay = stays.get();
    if (stay != null && stay.call == call) {
      stay.last = task;
    } else {
      task.run();
    }
  }

  @Override
  public @Nullable RequestEventListener onRequest(RequestEvent start) {
    Call call = current();
    if (call != null) {
      call.attach(start.getContainerRequest(), this);
    }
    return call;
  }

  @Override
  public void onEvent(ApplicationEvent event) {}
}
