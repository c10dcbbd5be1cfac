package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Driver;
import dev.tenure.containers.script.Player;
import dev.tenure.containers.script.Tally;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** The scripts of {@link EndingsPropertyTest}, many more of them. It runs only when it is named. */
class Soak extends ContainerTest {
  @Test
  void nothingStaysOpen() throws Exception {
    int requests = Integer.getInteger("requests", 200_000);
    Tally tally = new Tally();
    List<Site> sites =
        List.of(
            Player.install(site().at("/0"), tally, workers).start(),
            Player.install(site().at("/1").errorPage("/page"), tally, workers).start());
    // The containers would spend most of the time on printing the planned exceptions.
    Logger.getLogger("").setLevel(Level.OFF);
    long start = System.nanoTime();

    for (int i = 0; i < sites.size(); i++) {
      new Driver(sites.get(i), "/" + i, tally)
          .run(Long.getLong("seed", 1) + (long) i * requests, requests / sites.size(), 20);
    }

    Throwable stillOpen = catchThrowable(() -> sites.forEach(ContainerTest::awaitIdle));
    System.gc();
    Runtime jvm = Runtime.getRuntime();
    System.out.printf(
        "%s%s: %d requests in %d s, built %d, closed %d, open scopes %d, unanswered %d, faults %d, heap %d of %d MB%n",
        Host.name(),
        Boolean.getBoolean("fused") ? " (fused)" : "",
        requests,
        TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
        tally.built.sum(),
        tally.closed.sum(),
        sites.stream().mapToInt(site -> site.app().container().openScopeCount()).sum(),
        tally.unanswered.sum(),
        tally.faults.size(),
        (jvm.totalMemory() - jvm.freeMemory()) >> 20,
        jvm.maxMemory() >> 20);
    assertThat(stillOpen).as("open: %s", tally.open.values()).isNull();
    assertThat(tally.faults).isEmpty();
    assertThat(tally.closed.sum()).isEqualTo(tally.built.sum());
  }
}
