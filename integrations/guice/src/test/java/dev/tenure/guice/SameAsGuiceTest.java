package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.spi.Message;
import dev.tenure.guice.Parts.Part;
import dev.tenure.guice.Parts.Products;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs random modules on Guice and on Tenure. More of them: {@code -Dseeds=5000}. */
class SameAsGuiceTest {
  private static final Logger GUICES_LOG = Logger.getLogger("com.google.inject");
  private static final Logger TENURES_LOG = Logger.getLogger("dev.tenure");
  private static final String CYCLE = "refused a cycle";

  @BeforeEach
  void quiet() {
    GUICES_LOG.setLevel(Level.SEVERE);
    TENURES_LOG.setLevel(Level.SEVERE);
  }

  @Test
  void randomModulesStartOrNotAndGiveTheSameObjects() {
    int first = Integer.getInteger("seed", 0);
    int seeds = Integer.getInteger("seeds", 120);
    int started = 0;
    List<String> differences = new ArrayList<>();
    for (int seed = first; seed < first + seeds; seed++) {
      List<String> actual =
          new Run(seed, seed % 8 == 0 ? Engines.TENURE_FUSED : Engines.TENURE).lines;
      List<String> expected = new Run(seed, Engines.GUICE).lines;
      // Up to a cycle that Guice would proxy, all is the same.
      for (int i = 0; i < actual.size() && !actual.get(i).equals(CYCLE); i++) {
        if (!actual.get(i).equals(expected.get(i))) {
          differences.add(
              "seed %d, line %d%n  Guice:  %s%n  Tenure: %s%n"
                  .formatted(seed, i, expected.get(i), actual.get(i)));
          break;
        }
      }
      started += actual.get(0).equals("started") ? 1 : 0;
    }
    assertThat(differences).isEmpty();
    assertThat(started).isBetween(seeds / 3, seeds);
  }

  /** Writes down what an injector does, with objects numbered by their identity. */
  private static final class Run {
    final List<String> lines = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    Run(int seed, Engines engine) {
      RandomModules modules = new RandomModules(seed);
      Injector parent = start(() -> engine.create(modules.stage(), modules.parent()));
      if (parent != null) {
        ask(parent, modules);
        Injector child = start(() -> parent.createChildInjector(modules.child()));
        if (child != null) {
          ask(child, modules);
          ask(parent, modules);
        }
      }
    }

    private Injector start(Supplier<Injector> creation) {
      Parts.EVENTS.remove();
      try {
        Injector injector = creation.get();
        lines.add("started");
        lines.add("built " + Parts.EVENTS.get().stream().sorted().toList());
        return injector;
      } catch (CreationException e) {
        lines.add(isCycle(e.getErrorMessages()) ? CYCLE : "did not start");
        return null;
      } catch (IllegalStateException e) {
        // Guice trips over a multibinder's toConstructor binding that has an error.
        assertThat(e).hasMessage("not initialized");
        lines.add("did not start");
        return null;
      }
    }

    private void ask(Injector injector, RandomModules modules) {
      for (int i = 0; i < 8; i++) {
        Key<?> key = modules.query();
        Parts.EVENTS.remove();
        try {
          Provider<?> provider = injector.getProvider(key);
          String object = describe(provider, 2);
          if (object.contains("failed with null")) {
            // Guice refuses a null inside the listeners' call, and Tenure where it is injected.
            Parts.EVENTS.get().removeIf(event -> event.startsWith("after"));
          }
          lines.add(key + " = " + object + " by " + Parts.EVENTS.get());
          lines.add("a singleton: " + Scopes.isSingleton(injector.getBinding(key)));
        } catch (ConfigurationException e) {
          lines.add(isCycle(e.getErrorMessages()) ? CYCLE : key + " is not bound");
        }
      }
    }

    private static boolean isCycle(Collection<Message> messages) {
      return messages.stream().anyMatch(message -> message.getMessage().startsWith("[cycle]"));
    }

    private String describe(Object object, int calls) {
      if (object instanceof Part<?> part) {
        boolean known = numbers.containsKey(part);
        numbers.putIfAbsent(part, numbers.size());
        return part.name()
            + "#"
            + numbers.get(part)
            + (known ? "" : " " + part.word() + describe(new ArrayList<>(part.held()), calls));
      } else if (object instanceof Provider<?> provider) {
        return call(provider::get, calls);
      } else if (object instanceof Products<?> products) {
        return call(() -> products.make(calls, "text"), calls);
      } else if (object instanceof Optional<?> optional) {
        return describe(optional.stream().toList(), calls);
      } else if (object instanceof Map<?, ?> map) {
        return map.keySet() + describe(map.values(), calls);
      } else if (object instanceof Collection<?> all) {
        return all.stream().map(each -> describe(each, calls)).toList().toString();
      }
      return String.valueOf(object);
    }

    private String call(Supplier<?> supplier, int calls) {
      try {
        return calls == 0 ? "..." : describe(supplier.get(), calls - 1);
      } catch (ProvisionException e) {
        return "failed with " + e.getCause();
      }
    }
  }
}
