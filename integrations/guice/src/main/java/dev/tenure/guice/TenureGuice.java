package dev.tenure.guice;

import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Stage;
import dev.tenure.Container;
import dev.tenure.Wiring;
import dev.tenure.guice.internal.GuiceWiring;
import dev.tenure.guice.internal.LifeCycle;
import java.util.List;

/**
 * Runs Guice's modules on Tenure. Guice records the modules and supplies the API; Tenure builds
 * every object, by Guice's rules.
 *
 * <pre>{@code
 * Injector injector = TenureGuice.createInjector(new AppModule());
 * Graph graph = injector.getInstance(Container.class).graph();
 * }</pre>
 */
public final class TenureGuice {
  private TenureGuice() {}

  /** Like {@link #createInjector(Stage, Iterable)}, for {@link Stage#DEVELOPMENT}. */
  public static Injector createInjector(Module... modules) {
    return createInjector(List.of(modules));
  }

  /** Like {@link #createInjector(Stage, Iterable)}, for {@link Stage#DEVELOPMENT}. */
  public static Injector createInjector(Iterable<? extends Module> modules) {
    return createInjector(Stage.DEVELOPMENT, modules);
  }

  /** Like {@link #createInjector(Stage, Iterable)}. */
  public static Injector createInjector(Stage stage, Module... modules) {
    return createInjector(stage, List.of(modules));
  }

  /**
   * Stands in for {@code Guice.createInjector}. The injector gives its {@link Container} like any
   * other dependency.
   *
   * @throws CreationException with every problem
   */
  public static Injector createInjector(Stage stage, Iterable<? extends Module> modules) {
    return GuiceWiring.createInjector(stage, modules);
  }

  /** Like {@link #wiring(Stage, Iterable)}, for {@link Stage#DEVELOPMENT}. */
  public static Wiring wiring(Module... modules) {
    return wiring(Stage.DEVELOPMENT, List.of(modules));
  }

  /**
   * Returns the modules as a wiring. Their bindings and those of a container's other wirings see
   * each other, and the container gives the {@link Injector}. A container takes one such wiring,
   * and runs the modules anew.
   */
  public static Wiring wiring(Stage stage, Iterable<? extends Module> modules) {
    return new GuiceWiring(stage, modules);
  }

  /**
   * Returns the module that turns Tenure's life cycle on for what the other modules bind: {@code
   * PostConstruct} and {@code PreDestroy} methods are called, and what a request or the container
   * built is closed when that ends. Install it outside any private module or child injector.
   */
  public static Module lifeCycle() {
    return new LifeCycle();
  }
}
