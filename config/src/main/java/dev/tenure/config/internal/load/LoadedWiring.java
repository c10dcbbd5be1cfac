package dev.tenure.config.internal.load;

import dev.tenure.Binder;
import dev.tenure.Binding;
import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.config.internal.load.Evaluators.Evaluator;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Plan;
import dev.tenure.config.internal.plan.Service;
import dev.tenure.config.internal.plan.Value;
import dev.tenure.config.internal.support.Adapters;
import dev.tenure.config.internal.support.Parameters;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Declares a plan's services, to be built by reflection. */
public final class LoadedWiring implements Wiring {
  private final Object origin;
  private final Plan plan;
  private final Map<String, ?> given;
  private final UnaryOperator<@Nullable String> environment;

  /**
   * Makes a wiring.
   *
   * @param origin equal for two loads of one file, so that they are installed once
   */
  public LoadedWiring(
      Object origin, Plan plan, Map<String, ?> given, UnaryOperator<@Nullable String> environment) {
    this.origin = origin;
    this.plan = plan;
    this.given = given;
    this.environment = environment;
  }

  @Override
  public void declare(Binder binder) {
    plan.problems().forEach(binder::report);
    plan.warnings().forEach(binder::warn);
    Parameters parameters = plan.expansion(given, environment);
    parameters.declare(binder);
    Set<String> broken = new HashSet<>();
    for (Service service : plan.services()) {
      if (!(service.recipe() instanceof Service.External)) {
        bind(binder, service.key(), service, parameters);
      }
      if (service.recipe() instanceof Service.Broken) {
        broken.add(service.id());
      }
      for (Type view : service.as()) {
        offer(binder, Key.of(view), service);
      }
    }
    if (!broken.isEmpty()) {
      binder.fallback(
          (key, binding) -> {
            boolean mine = key.name().filter(broken::contains).isPresent();
            if (mine) {
              binding.toFactory(LoadedWiring::neverBuilt);
            }
            return mine;
          });
    }
  }

  private static <T> void offer(Binder binder, Key<T> view, Service service) {
    binder.bind(view).declaredAt(service.site().place().toString()).to(view.named(service.id()));
  }

  private static <T> void bind(Binder binder, Key<T> key, Service service, Parameters parameters) {
    Binding<T> binding = binder.bind(key).declaredAt(service.site().place().toString());
    Service.Recipe recipe = service.recipe();
    if (recipe instanceof Service.Built built) {
      build(binding, key, built.value(), parameters);
      if (built.members()) {
        binding.injectMembers();
      }
      if (built.value() instanceof Value.Function) {
        Adapters.adapt(binder, key);
      }
    } else if (recipe instanceof Service.Alias alias) {
      binding.to(key.named(alias.target()));
      if (alias.forwards()) {
        Adapters.forward(binder, service.id(), alias.target());
      }
    } else if (recipe instanceof Service.Choice choice) {
      parameters.choose(binding, key, choice.text(), choice.line(), choice.ids());
    } else if (recipe instanceof Service.Broken broken) {
      // As providers, unknown ids are reported, but no cycle or captive that may not be real.
      List<? extends Key<?>> keys =
          broken.references().stream().map(id -> Key.of(Object.class, id).asProvider()).toList();
      binding.toFactory(keys, found -> neverBuilt());
    } else {
      binding.toConstructorOf(typeOf(key));
    }
    apply(binding, service.options(), parameters);
  }

  // A null from a factory is core's to report.
  @SuppressWarnings("NullAway")
  private static <T> void build(
      Binding<T> binding, Key<T> key, Value value, Parameters parameters) {
    Evaluators evaluators = new Evaluators(parameters);
    Evaluator evaluator = evaluators.of(value);
    Class<T> type = typeOf(key);
    binding.toFactory(evaluators.keys(), found -> type.cast(evaluator.evaluate(found, null)));
  }

  private static void apply(Binding<?> binding, Service.Options options, Parameters parameters) {
    if (options.configurator() != null) {
      Evaluators evaluators = new Evaluators(parameters);
      Evaluator evaluator = evaluators.of(options.configurator());
      binding.configure(evaluators.keys(), (object, found) -> evaluator.evaluate(found, object));
    }
    if (options.lifetime() != null) {
      binding.in(options.lifetime());
    }
    if (options.eager()) {
      binding.eager();
    }
    if (options.unowned()) {
      binding.unowned();
    }
  }

  @SuppressWarnings("unchecked") // The plan has checked the type arguments.
  private static <T> Class<T> typeOf(Key<T> key) {
    return (Class<T>) Generics.raw(key.type());
  }

  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"}) // It never returns.
  private static <T> T neverBuilt() {
    throw new IllegalStateException("A container with a reported problem does not start.");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LoadedWiring that
        && origin.equals(that.origin)
        && given.equals(that.given);
  }

  @Override
  public int hashCode() {
    return plan.file().hashCode();
  }

  @Override
  public String toString() {
    return plan.file();
  }
}
