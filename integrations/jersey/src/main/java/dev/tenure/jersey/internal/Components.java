package dev.tenure.jersey.internal;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.ResolveException;
import dev.tenure.WiringException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.jersey.server.internal.process.MappableException;

/** Gives Jersey the application's objects, each from the scope or container that is to own it. */
final class Components {
  final Container container;
  final Catalog catalog;
  final Hk2 hk2;
  final Calls calls = new Calls();

  private final Set<Class<?>> ready = ConcurrentHashMap.newKeySet();
  private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();
  private final Set<Object> injected =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

  Components(Container container, Catalog catalog, Hk2 hk2) {
    this.container = container;
    this.catalog = catalog;
    this.hk2 = hk2;
  }

  /** Notes the class of a resource that was registered as an instance. */
  void registerReady(Class<?> type) {
    ready.add(type);
  }

  /** Takes on a class that Jersey binds, and tells whether HK2 is to do without it. */
  boolean register(Class<?> type) {
    if (ready.contains(type)) {
      // Jersey binds the class behind the instance, where it would never be used.
      return true;
    }
    if (!Role.isTenures(type) && (Role.isJerseys(type) || !isInGraph(type))) {
      return false;
    }
    check(type, catalog.add(type));
    return true;
  }

  private boolean isInGraph(Class<?> type) {
    return container.graph().node(Key.of(type)).isPresent();
  }

  private void check(Class<?> type, Role role) {
    link(Key.of(type));
    // It may have come into the graph as a dependency, before its role was known.
    if (role == Role.PROVIDER && checked.add(type)) {
      List<Problem> problems =
          container.graph().node(Key.of(type)).map(Captives::ofProvider).orElse(List.of());
      if (!problems.isEmpty()) {
        checked.remove(type);
        throw new WiringException(problems);
      }
    }
  }

  private void link(Key<?> key) {
    Objects.requireNonNull(container.provider(key));
  }

  <T> T get(Class<T> type) {
    Role role = catalog.add(type);
    if (role == Role.PROVIDER) {
      check(type, role);
      return Role.isValidator(type) ? copy(type, hk2.locator()) : container.resolve(type);
    }
    Call call = calls.current();
    if (call == null) {
      return container.resolve(type);
    }
    Object located = call.located();
    if (type.isInstance(located)) {
      return type.cast(located);
    }
    try {
      return call.scope.resolve(type);
    } catch (ResolveException e) {
      // Mappers are to see what a constructor threw, and Jersey its own bad parameters.
      Throwable thrown = e.problem().code().equals("failed") ? e.getCause() : null;
      throw thrown instanceof MappableException mappable
          ? mappable
          : new MappableException(Objects.requireNonNullElse(thrown, e));
    }
  }

  /** Builds one more of a provider, as Jersey does for each method or constraint that has it. */
  <T> T copy(Class<T> type, ServiceLocator owner) {
    catalog.add(type, Role.PROVIDER);
    check(type, Role.PROVIDER);
    // Jersey drops and rebuilds the later ones without a word, so the container cannot keep them.
    return hk2.keptBy(
        owner,
        () ->
            hk2.hasStarted()
                ? container.create(type)
                : type.cast(container.resolve(catalog.copyOf(type))));
  }

  /** Fills an object that the application has made: a registered instance, or a sub-resource. */
  void inject(Object object) {
    Call call = calls.current();
    if (call != null) {
      call.scope.inject(object);
    } else if (hk2.hasStarted() || injected.add(object)) {
      link(catalog.membersOf(object.getClass()));
      container.inject(object);
    } else {
      return;
    }
    hk2.fill(object, call != null);
  }
}
