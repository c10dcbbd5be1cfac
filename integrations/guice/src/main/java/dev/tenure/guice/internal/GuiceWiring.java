package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.spi.Message;
import dev.tenure.Container;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guice's modules as a wiring. Each container that it is declared to gets an injector of its own.
 */
public final class GuiceWiring implements Wiring {
  private final Stage stage;
  private final List<Module> modules;

  public GuiceWiring(Stage stage, Iterable<? extends Module> modules) {
    this.stage = requireNonNull(stage, "stage");
    this.modules = ImmutableList.copyOf(modules);
  }

  /** Starts a container that has nothing but the modules. */
  public static Injector createInjector(Stage stage, Iterable<? extends Module> modules) {
    Once wiring = new Once(stage, modules);
    Container container;
    try {
      container = Container.of(wiring);
    } catch (WiringException e) {
      throw new CreationException(
          wiring.bridge == null
              ? List.of(new Message(e.getMessage(), e))
              : wiring.bridge.messages(e));
    }
    try {
      return requireNonNull(wiring.bridge).start(container);
    } catch (RuntimeException | Error e) {
      try (container) {
        throw e;
      }
    }
  }

  @Override
  public void declare(dev.tenure.Binder b) {
    declare(b, null);
  }

  void declare(dev.tenure.Binder b, @Nullable WebRequests web) {
    Starter starter = new Starter(new Bridge(b, stage, modules, web));
    b.bind(Starter.class)
        .toInstance(starter)
        .injectMembers()
        .acknowledged()
        .declaredAt("TenureGuice.wiring");
  }

  /** The container keeps its wiring, and Guice lets a module be collected once it has run. */
  private static final class Once implements Wiring {
    private final Stage stage;
    private Iterable<? extends Module> modules;
    @Nullable Bridge bridge;

    Once(Stage stage, Iterable<? extends Module> modules) {
      this.stage = stage;
      this.modules = modules;
    }

    @Override
    public void declare(dev.tenure.Binder b) {
      bridge = new Bridge(b, stage, modules);
      modules = List.of();
    }
  }

  /** The container injects ready objects before it builds anything eager. */
  private record Starter(Bridge bridge) {
    @jakarta.inject.Inject
    void start(Container container) {
      bridge.start(container);
    }
  }
}
