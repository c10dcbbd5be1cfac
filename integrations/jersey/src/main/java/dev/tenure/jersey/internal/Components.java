package dev.tenure.jersey.internal;

import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.ResolveException;
import dev.tenure.WiringException;
import dev.tenure.servlet.StatusException;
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
  final AccessChecks access;
  final Calls calls = new Calls();

  private final Set<Class<?>> ready = ConcurrentHashMap.newKeySet();
  private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();
  private final Set<Object> injected =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

  Components(Container container, Catalog catalog, Hk2 hk2, AccessChecks access) {
    this.container = container;
    this.catalog = catalog;
    this.hk2 = hk2;
    this.access = access;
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
    check(type, catalog.add(type, Role.ofRegistered(type)));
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
      return call.resource(type);
    } catch (StatusException e) {
      throw new MappableException(e);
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
    // Jersey may drop a copy without a word, so the container keeps only those that it must close.
    boolean owned = needsClosing(container.graph().node(Key.of(type)).orElseThrow());
    return hk2.keptBy(
        owner,
        () -> owned ? type.cast(container.resolve(catalog.copyOf(type))) : container.create(type));
  }

  private static boolean needsClosing(Graph.Node node) {
    return node.closing() != Graph.Closing.NEVER
        || node.dependencies().stream()
            .filter(edge -> !edge.deferred() && edge.target().lifetime() != Lifetime.SINGLETON)
            .anyMatch(edge -> needsClosing(edge.target()));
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
    // The application may keep the object for later requests, so it gets proxies.
    hk2.fill(object, false);
  }
}
