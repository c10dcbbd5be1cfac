package dev.tenure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.ref.Reference;
import java.util.Collection;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.function.Executable;

/** Builds containers on the tier that this run of the suite is for. */
final class Harness {
  private Harness() {}

  static Container container(Wiring wiring) {
    int fuseAfter = "fused".equals(System.getProperty("tier")) ? 0 : Integer.MAX_VALUE;
    return Container.of(b -> b.fuseAfter(fuseAfter), wiring);
  }

  /** Returns the start-up report, with places written as {@code here}. */
  static String report(Wiring wiring) {
    return here(assertThrows(WiringException.class, () -> container(wiring)).getMessage()) + "\n";
  }

  /** Returns the warnings of a wiring that starts, with places written as {@code here}. */
  static String warnings(Wiring wiring) {
    try (Container container = container(wiring)) {
      return warnings(container);
    }
  }

  static String warnings(Container container) {
    return container.graph().warnings().stream()
        .map(warning -> here(warning + "\n"))
        .collect(Collectors.joining());
  }

  /** Starts a thread, and returns it once it is parked. */
  static Thread parked(Runnable task) throws InterruptedException {
    Thread thread = new Thread(task);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING) {
      assertThat(thread.getState()).isNotEqualTo(Thread.State.TERMINATED);
      Thread.sleep(1);
    }
    return thread;
  }

  static String here(String message) {
    return message.replaceAll("(\\w+Test|Log)\\.java:\\d+", "here");
  }

  static ResolveException refusal(Executable action) {
    return assertThrows(ResolveException.class, action);
  }

  static void await(CountDownLatch latch) throws InterruptedException {
    assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
  }

  static boolean collected(Collection<? extends Reference<?>> references)
      throws InterruptedException {
    for (int round = 0; round < 100; round++) {
      System.gc();
      if (references.stream().allMatch(reference -> reference.refersTo(null))) {
        return true;
      }
      Thread.sleep(20);
    }
    return false;
  }
}
