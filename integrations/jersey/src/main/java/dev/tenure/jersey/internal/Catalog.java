package dev.tenure.jersey.internal;

import dev.tenure.Binder;
import dev.tenure.Binding;
import dev.tenure.Fallback;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Resolver;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The bindings of the application's classes. Those that are registered are declared at start-up.
 * Those that only show once Jersey runs get the same bindings through this fallback.
 */
final class Catalog implements Fallback {
  static final String SOURCE = "tenure-jersey";

  /** Marks a binding that is never built, by which the members of an instance are checked. */
  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Registered {}

  private final Hk2 hk2;
  private final Map<Class<?>, Role> roles = new ConcurrentHashMap<>();
  private final Set<Class<?>> filled = ConcurrentHashMap.newKeySet();
  private final Map<Class<?>, Lifetime> madeElsewhere = new ConcurrentHashMap<>();
  private final Map<Key<?>, Consumer<Binding<Object>>> offers = new ConcurrentHashMap<>();
  private final AtomicInteger copies = new AtomicInteger();

  Catalog(Hk2 hk2) {
    this.hk2 = hk2;
  }

  @SuppressWarnings("unchecked") // The binding is given only objects of the class.
  void declare(Binder binder, Class<?> type, Role role) {
    Key<Object> key = (Key<Object>) Key.of(type);
    add(type, role);
    // A binding of the application's own replaces the default, and still has its members filled.
    bind(type, binder.bindDefault(key), binder.extend(key));
    binder.require(key);
  }

  /** Takes on a class, unless it has a role already, and returns its role. */
  Role add(Class<?> type, Role role) {
    return roles.computeIfAbsent(type, unused -> role);
  }

  /** Like {@link #add(Class, Role)}, for a class that Jersey looks up. */
  Role add(Class<?> type) {
    return roles.computeIfAbsent(type, Role::ofLookedUp);
  }

  boolean has(Class<?> type) {
    return roles.containsKey(type);
  }

  Set<Class<?>> classes() {
    return roles.keySet();
  }

  Role roleOf(Class<?> type) {
    return roles.getOrDefault(type, Role.DEPENDENCY);
  }

  /** Notes that the objects of a class get Jersey's values as they are constructed. */
  void noteFilled(Class<?> type) {
    filled.add(type);
  }

  boolean isFilled(Class<?> type) {
    return filled.contains(type);
  }

  /** Notes the classes that the application has bound to an instance or a factory of its own. */
  void noteMadeElsewhere(Graph graph) {
    for (Class<?> type : classes()) {
      graph
          .node(Key.of(type))
          .filter(node -> node.kind() == Graph.Kind.FACTORY || node.kind() == Graph.Kind.INSTANCE)
          .filter(node -> !node.source().equals(Optional.of(SOURCE)))
          .ifPresent(node -> madeElsewhere.put(type, node.lifetime()));
    }
  }

  /** Returns the key of what Jersey gives to a parameter. */
  Key<?> valueOf(Parameter parameter) {
    Executable owner = parameter.getDeclaringExecutable();
    int position = List.of(owner.getParameters()).indexOf(parameter);
    // Tenure would take a key such as Optional<String> apart.
    Type type = parameter.getParameterizedType() instanceof Class<?> plain ? plain : Object.class;
    Key<?> key = Key.of(type).named(owner + " #" + (position + 1));
    offers.putIfAbsent(
        key,
        binding ->
            binding
                .toFactory(() -> value(parameter, position))
                .mayBeAbsent()
                .unowned()
                .acknowledged()
                .declaredAt("HK2"));
    return key;
  }

  @SuppressWarnings("NullAway") // The binding may be absent.
  private Object value(Parameter parameter, int position) {
    Object value = hk2.value(parameter, position, hk2.isForRequest());
    return Points.suitsAnyRequest(parameter)
        ? Objects.requireNonNull(
            value, () -> "Jersey has nothing for " + Points.describe(parameter) + ".")
        : value;
  }

  /** Returns a new key, for one more object of a provider that the container owns. */
  Key<?> copyOf(Class<?> type) {
    return single(
        Key.of(type, "copy " + copies.incrementAndGet()),
        binding -> binding.toFactory(Resolver.class, resolver -> resolver.create(type)));
  }

  /** Returns a key that needs what a registered instance needs, and lives as long. */
  Key<?> membersOf(Class<?> type) {
    return single(
        Key.of(type).qualifiedBy(Registered.class),
        binding -> binding.toFactory(Catalog::neverBuilt).injectMembers().unowned());
  }

  private static Object neverBuilt() {
    throw new IllegalStateException("This binding is only there to be checked.");
  }

  private Key<?> single(Key<?> key, Consumer<Binding<Object>> target) {
    offers.putIfAbsent(
        key, binding -> target.accept(binding.in(Lifetime.SINGLETON).declaredAt(SOURCE)));
    return key;
  }

  @Override
  public boolean offer(Key<?> key, Binding<Object> binding) {
    Consumer<Binding<Object>> offer = offers.get(key);
    if (offer != null) {
      offer.accept(binding);
      return true;
    }
    if (key.qualifierType().isPresent()
        || !(key.type() instanceof Class<?> type)
        || !Role.isTenures(type)
        || !has(type)) {
      return false;
    }
    bind(type, binding, binding);
    return true;
  }

  private void bind(Class<?> type, Binding<Object> binding, Binding<Object> steps) {
    binding.declaredAt(SOURCE);
    Lifetime lifetime = roleOf(type).lifetime(type);
    if (lifetime != null) {
      binding.in(lifetime);
    }
    // For the objects of the application's own factories, and for annotations that it has added.
    steps.configure(
        object -> {
          Lifetime foreign = madeElsewhere.get(type);
          if (foreign != null) {
            // A factory with no lifetime may give every request the same object.
            hk2.fillOnceStarted(object, foreign == Lifetime.PER_HTTP_REQUEST);
          } else if (!isFilled(type)) {
            hk2.fillOnceStarted(object, true);
          }
        });
  }
}
