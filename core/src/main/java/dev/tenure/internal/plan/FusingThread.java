package dev.tenure.internal.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import dev.tenure.internal.fuse.Fuser;
import org.jspecify.annotations.Nullable;
import dev.tenure.internal.run.step.Plan;

/**
 * Fuses a container's hot plans, one at a time, while requests go on with the interpreter. The
 * thread exists only while there is work, so a container that is never closed leaves none behind.
 */
final class FusingThread implements Plan.Fusing, Runnable {
  /** Whether a plan is fused by the thread that first runs it. */
  private final boolean atOnce;

  // Guarded by this.
  private final Deque<Plan> waiting = new ArrayDeque<>();
  private @Nullable Thread thread;
  private boolean working;
  private boolean stopped;

  FusingThread(boolean atOnce) {
    this.atOnce = atOnce;
  }

  @Override
  public void fuse(Plan plan) {
    if (atOnce) {
      plan.settle(Fuser.fuse(plan.root()));
    } else {
      enqueue(plan);
    }
  }

  private synchronized void enqueue(Plan plan) {
    if (stopped) {
      return;
    }
    waiting.add(plan);
    if (!working) {
      // It takes nothing of the request that happens to start it.
      Thread worker = new Thread(null, this, "tenure-fuser", 0, false);
      worker.setDaemon(true);
      try {
        worker.start();
        thread = worker;
        working = true;
      } catch (OutOfMemoryError noMoreThreads) {
        // The plan waits, interpreted, for the next one that gets hot.
      }
    }
  }

  @Override
  public void run() {
    try {
      for (Plan plan = next(); plan != null; plan = next()) {
        plan.settle(Fuser.fuse(plan.root()));
      }
    } catch (VirtualMachineError e) {
      synchronized (this) {
        working = false;
      }
      throw e;
    }
  }

  private synchronized @Nullable Plan next() {
    Plan plan = waiting.poll();
    working = plan != null;
    return plan;
  }

  /** Drops the waiting plans, and returns when the thread has ended. */
  void stop() {
    Thread last;
    synchronized (this) {
      stopped = true;
      waiting.clear();
      last = thread;
      thread = null;
    }
    boolean interrupted = false;
    while (last != null && last.isAlive()) {
      try {
        last.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
