package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Driver;
import dev.tenure.containers.script.Player;
import dev.tenure.containers.script.Step;
import dev.tenure.containers.script.Tally;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random sequences of dispatches and endings. Another seed: {@code -Dseed=7}. */
class EndingsPropertyTest extends ContainerTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatIsBuiltIsClosedOnceInReverseOrderAndNeverEarly(boolean errorPage) throws Exception {
    Tally tally = new Tally();
    Site site =
        Player.install(errorPage ? site().errorPage("/page") : site(), tally, workers).start();

    Map<Step, Integer> endings = Driver.run(site, "", Long.getLong("seed", 1), 800, 3);

    assertThat(endings).hasSize(18);
    assertThat(catchThrowable(() -> awaitIdle(site))).as("open: %s", tally.open.values()).isNull();
    assertThat(tally.faults).isEmpty();
    assertThat(tally.closed.sum()).isEqualTo(tally.built.sum()).isGreaterThan(1600);
  }
}
