package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Driver;
import dev.tenure.containers.script.Player;
import dev.tenure.containers.script.Step;
import dev.tenure.containers.script.Tally;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random spellings, filters, dispatches and endings. Another seed: {@code -Dseed=7}. */
class EndingsPropertyTest extends ContainerTest {
  private final long seed = Long.getLong("seed", 1);
  private final Tally tally = new Tally();

  private void assertAllEnded(Site site) {
    assertThat(catchThrowable(() -> awaitIdle(site))).as("open: %s", tally.open.values()).isNull();
    assertThat(tally.faults).isEmpty();
    assertThat(tally.closed.sum()).isEqualTo(tally.built.sum()).isGreaterThan(300);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachClientIsAnsweredAndWhatIsBuiltIsClosedOnceInOrderAndNeverEarly(boolean errorPage)
      throws Exception {
    Site app = site().at("/app");
    Site site = Player.install(errorPage ? app.errorPage("/page") : app, tally, workers).start();

    Map<Step, Integer> endings = new Driver(site, "/app", tally).run(seed, 800, 3);

    assertAllEnded(site);
    assertThat(endings)
        .containsOnlyKeys(Stream.of(Step.values()).filter(step -> !step.goesOn()).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStopInMidFlightLeavesNoClientWaitingAndNoScopeOpen(boolean undeploy) throws Exception {
    Site site = Player.install(site().at("/app"), tally, workers).start();
    Driver driver = new Driver(site, "/app", tally);
    Future<?> stop =
        workers.submit(
            () -> {
              await("the requests to be under way", () -> driver.progress() > 200);
              tally.stopping = true;
              (undeploy ? site : site.app()).close();
              return null;
            });

    driver.run(seed + 1000, 400, 3);

    stop.get();
    assertAllEnded(site);
  }
}
