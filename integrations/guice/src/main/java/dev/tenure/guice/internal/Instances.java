package dev.tenure.guice.internal;

import com.google.inject.ConfigurationException;
import com.google.inject.Key;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.InjectionRequest;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.spi.ProvisionListenerBinding;
import com.google.inject.spi.TypeListenerBinding;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ready objects of one injector's modules whose members are to be injected. Each is injected
 * once, at start-up, and sooner if something needs it sooner. They may refer to each other.
 */
final class Instances {
  private final IdentityHashMap<Object, Pending> byObject = new IdentityHashMap<>();
  private final List<Pending> inOrder = new ArrayList<>();

  /** Returns the target of a {@code toInstance} binding. */
  Target bound(Node node, InstanceBinding<?> binding) throws Mistakes {
    Object object = binding.getInstance();
    if (object == null) {
      // Guice has recorded a message about it.
      throw new Mistakes();
    }
    Pending pending = add(node.environment, object, null, binding.getInjectionPoints(), node);
    return pending == null
        ? new Target.Fixed(object)
        : new Target.Lazy(List.of(pending.injection), () -> pending.ready(object), false);
  }

  /** Returns the target of a binding to a provider instance. */
  Target provider(Node node, ProviderInstanceBinding<?> binding) throws Mistakes {
    jakarta.inject.Provider<?> provider = binding.getUserSuppliedProvider();
    Pending pending = add(node.environment, provider, null, binding.getInjectionPoints(), null);
    return pending == null
        ? new Target.Lazy(List.of(), provider::get, true)
        : new Target.Lazy(List.of(pending.injection), () -> pending.ready(provider).get(), true);
  }

  void requested(Environment environment, InjectionRequest<?> request) throws Mistakes {
    try {
      if (request.getInstance() != null) {
        add(
            environment,
            request.getInstance(),
            request.getType(),
            request.getInjectionPoints(),
            null);
      }
    } catch (ConfigurationException e) {
      throw Mistakes.of("unusable", e.getErrorMessages());
    }
  }

  /** Returns what makes each object ready, and forgets the objects. */
  List<Runnable> takeInjections() {
    List<Runnable> all = inOrder.stream().<Runnable>map(pending -> pending::inject).toList();
    byObject.clear();
    inOrder.clear();
    return all;
  }

  private @Nullable Pending add(
      Environment environment,
      Object object,
      @Nullable TypeLiteral<?> stated,
      Set<InjectionPoint> points,
      @Nullable Node binding)
      throws Mistakes {
    boolean heard =
        environment.has(TypeListenerBinding.class)
            || (binding != null && environment.has(ProvisionListenerBinding.class));
    Pending pending = byObject.get(object);
    TypeLiteral<?> type = stated == null ? TypeLiteral.get(object.getClass()) : stated;
    if (pending != null && !pending.type.equals(type)) {
      throw Mistakes.of(
          "invalid",
          "One object is to be injected both as "
              + Labels.of(pending.type)
              + " and as "
              + Labels.of(type)
              + ".",
          "Request its injection once.");
    } else if (pending == null && (heard || !points.isEmpty())) {
      pending = new Pending(environment, object, type, binding);
      byObject.put(object, pending);
      inOrder.add(pending);
    }
    return pending;
  }

  private static final class Pending {
    final TypeLiteral<?> type;

    /** A singleton, so that it runs once, and apart from whatever first needed the object. */
    final Node injection;

    private volatile @Nullable Thread injecting;

    /** Null once it is injected, since the container keeps this for good. */
    private volatile @Nullable Object waiting;

    Pending(Environment environment, Object object, TypeLiteral<?> type, @Nullable Node binding)
        throws Mistakes {
      MemberPlan plan = MemberPlans.of(environment, type);
      this.type = type;
      this.waiting = object;
      Supplier<@Nullable Object> inject =
          () -> {
            plan.injectMembers(waiting);
            return waiting;
          };
      Supplier<@Nullable Object> once =
          () -> {
            injecting = Thread.currentThread();
            // Guice does not try again after a failure, which has ended the start-up.
            try {
              if (binding == null) {
                plan.injectMembers(waiting);
              } else {
                Provisions.around(binding, Provisions.listenersOf(binding), inject);
              }
              // The container keeps what this gives, so it cannot be the object.
              return this;
            } finally {
              waiting = null;
              injecting = null;
            }
          };
      Key<?> key =
          Keys.tagged(Key.get(Object.class), "members of " + object.getClass().getSimpleName());
      injection = new Node(environment, key, object.getClass());
      injection.scoping = new Scoping(Scopes.SINGLETON, false);
      environment.family.linker.track(injection.to(new Target.Lazy(plan.needs(), once, false)));
    }

    void inject() {
      if (waiting != null && injecting != Thread.currentThread()) {
        injection.get();
      }
    }

    <T> T ready(T object) {
      inject();
      return object;
    }
  }
}
