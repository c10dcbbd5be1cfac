package dev.tenure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.ref.Reference;
import java.util.Collection;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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

  static String here(String message) {
    return message.replaceAll("\\w+Test\\.java:\\d+", "here");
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
