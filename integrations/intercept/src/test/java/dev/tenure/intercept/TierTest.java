package dev.tenure.intercept;

import dev.tenure.Container;
import dev.tenure.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each test with plans fused at once, and never. */
@ParameterizedClass
@ValueSource(ints = {0, Integer.MAX_VALUE})
abstract class TierTest {
  /** What happened, in order. */
  static final class Log {
    final List<String> lines = new ArrayList<>();
  }

  @Parameter int fuseAfter;

  final Log log = new Log();
  private final List<Container> started = new ArrayList<>();

  /** Starts a strict container, so that any warning fails the test. */
  Container start(Wiring... wirings) {
    Container container =
        Container.of(
            b -> {
              b.strict();
              b.fuseAfter(fuseAfter);
              b.bind(Log.class).toInstance(log);
              List.of(wirings).forEach(b::install);
            });
    started.add(container);
    return container;
  }

  <T> T build(Class<T> type, Wiring... wirings) {
    return start(b -> b.bind(type), b -> List.of(wirings).forEach(b::install)).resolve(type);
  }

  @AfterEach
  void closeContainers() {
    started.forEach(Container::close);
  }
}
