package dev.tenure.guice.internal;

import com.google.inject.Key;
import com.google.inject.Stage;
import dev.tenure.Problem;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What an injector shares with its private modules and its children: one container. */
final class Family {
  final Stage stage;
  final Engine engine = new Engine();
  final Linker linker;
  final Layers layers = new Layers(this);
  final Environment root;

  private final Predicate<dev.tenure.Key<?>> boundElsewhere;

  boolean lifeCycle;

  /** Whether the container is there. */
  volatile boolean started;

  /** Where warnings go: to the binder, and once the container is built, to the log. */
  volatile Consumer<Problem> warnings;

  Family(Stage stage, Predicate<dev.tenure.Key<?>> boundElsewhere, Consumer<Problem> warnings) {
    this.stage = stage;
    this.boundElsewhere = boundElsewhere;
    this.warnings = warnings;
    this.linker = new Linker(this);
    this.root = new Environment(this, null, "");
  }

  /** Tells whether another wiring of the container binds a key. */
  boolean isBoundElsewhere(Key<?> key) {
    dev.tenure.Key<?> outside = Keys.toTenure(key);
    return outside != null && boundElsewhere.test(outside);
  }

  static void log(Problem warning) {
    System.getLogger("dev.tenure").log(System.Logger.Level.WARNING, warning.toString());
  }
}
