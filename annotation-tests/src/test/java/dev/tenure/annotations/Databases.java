package dev.tenure.annotations;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Binds a primary and a replica, as texts, beside the class that a test is about. */
final class Databases {
  private Databases() {}

  private static Wiring with(Wiring more) {
    return b -> {
      b.bind(String.class).toInstance("primary");
      b.bind(Key.of(String.class, "replica")).toInstance("replica");
      b.install(more);
    };
  }

  static String built(Class<?> type) {
    return built(type, b -> {});
  }

  /** Returns the object as text, which must be the same on both tiers and come with no warning. */
  static String built(Class<?> type, Wiring more) {
    Set<String> results = new HashSet<>();
    for (int fuseAfter : List.of(0, Integer.MAX_VALUE)) {
      try (Container container =
          Container.of(
              with(more), Binder::strict, b -> b.fuseAfter(fuseAfter), b -> b.bind(type))) {
        results.add(container.resolve(type).toString());
      }
    }
    return String.join(" or ", results);
  }

  static List<String> problems(Wiring wiring) {
    return assertThrows(WiringException.class, () -> Container.check(with(wiring)))
        .problems()
        .stream()
        .map(Problem::claim)
        .toList();
  }

  static List<String> warnings(Wiring wiring) {
    return Container.check(with(wiring)).warnings().stream().map(Problem::claim).toList();
  }
}
