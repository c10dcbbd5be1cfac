package dev.tenure.servlet.internal.declare;

import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.servlet.Mapping;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One plain servlet or filter.
 *
 * @param kind {@code Servlet} or {@code Filter}
 * @param instance the ready object, or null if Tenure builds it
 * @param name unique among those of its kind
 * @param mappings one or more, which differ only in where they map it
 * @param place where it was first mapped
 */
public record Component<T>(
    Class<T> kind,
    Class<? extends T> type,
    @Nullable T instance,
    String name,
    List<Mapping> mappings,
    String place) {
  /** Returns the key of the one instance. */
  public Key<T> key() {
    return Key.of(kind, name);
  }

  /** Returns a mapping for what all its mappings share. */
  public Mapping settings() {
    return mappings.get(0);
  }

  /** Returns the URL patterns of all its mappings, with any repeats. */
  public List<String> urlPatterns() {
    return mappings.stream().flatMap(mapping -> mapping.urlPatterns().stream()).toList();
  }

  /** Binds the instance as a singleton, so that the checks catch a request's object in it. */
  void declare(Binder binder) {
    List<Problem> warnings = new ArrayList<>();
    new ComponentChecks(kind, type, place, warnings).checkAnnotatedSettings(mappings);
    warnings.forEach(binder::warn);
    if (instance != null) {
      binder.bind(key()).toInstance(instance).declaredAt(place);
    } else {
      binder.require(Key.of(type));
      binder.bind(key()).toFactory(type, built -> built).in(SINGLETON).declaredAt(place);
    }
  }

  /** Tells whether another mapping is one more of this component. */
  boolean accepts(Class<?> otherType, @Nullable T otherInstance, Mapping other) {
    Mapping own = settings();
    return type == otherType
        && instance == otherInstance
        && own.name().equals(other.name())
        && own.initParameters().equals(other.initParameters())
        && own.asyncSupport().equals(other.asyncSupport())
        && own.multipart().equals(other.multipart());
  }

  Component<T> and(Mapping mapping) {
    List<Mapping> all = new ArrayList<>(mappings);
    all.add(mapping);
    return new Component<>(kind, type, instance, name, List.copyOf(all), place);
  }
}
