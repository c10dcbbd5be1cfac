package dev.tenure.jersey.internal;

import dev.tenure.Construction;
import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.inject.Inject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Gives Jersey's values to any class that has its annotations, before {@code @PostConstruct}. The
 * rest of a class is left to Tenure or another dialect, unless only Jersey's rules explain it.
 */
final class JerseyDialect implements Dialect {
  private final Catalog catalog;
  private final Hk2 hk2;

  JerseyDialect(Catalog catalog, Hk2 hk2) {
    this.catalog = catalog;
    this.hk2 = hk2;
  }

  @Override
  public Optional<Construction> read(Key<?> key) {
    Class<?> type = key.rawType();
    Constructor<?> constructor = Role.isTenures(type) ? Points.constructor(type) : null;
    if (constructor == null || !isJerseysToRead(type)) {
      return Optional.empty();
    }
    InjectPoints.isMarked(constructor);
    List<Key<?>> keys = keys(key, constructor);
    List<Member> members = InjectPoints.members(type);
    for (Member member : members) {
      keys.addAll(
          member instanceof Method method
              ? keys(key, method)
              : List.of(InjectPoints.key(key, (Field) member)));
    }
    return Optional.of(new Construction(constructor, members, keys, null, lifetime(type), true));
  }

  /** Jersey would choose the constructor, gives the scope, or has a point that looks like ours. */
  private boolean isJerseysToRead(Class<?> type) {
    List<AnnotatedElement> points = Points.all(type);
    return (catalog.has(type) || !points.isEmpty())
        && ((Points.constructors(type).size() > 1 && !Points.hasInjectConstructor(type))
            || (!points.isEmpty() && Role.hasJerseysScope(type))
            || points.stream()
                .anyMatch(
                    point ->
                        point.isAnnotationPresent(Inject.class)
                            || !Points.qualifiers(point).isEmpty()));
  }

  private static List<Key<?>> keys(Key<?> owner, Executable executable) {
    List<Key<?>> keys = new ArrayList<>();
    for (Parameter parameter : executable.getParameters()) {
      keys.add(InjectPoints.key(owner, parameter));
    }
    return keys;
  }

  @Override
  public Optional<Key<?>> keyOf(Parameter parameter) {
    return Points.isJerseys(parameter)
            && Role.isTenures(parameter.getDeclaringExecutable().getDeclaringClass())
        ? Optional.of(catalog.valueOf(parameter))
        : Optional.empty();
  }

  @Override
  public Optional<Consumer<Object>> afterMembers(Class<?> type) {
    if (!Role.isTenures(type) || Points.all(type).isEmpty()) {
      return Optional.empty();
    }
    catalog.noteFilled(type);
    return Optional.of(built -> hk2.fillOnceStarted(built, true));
  }

  private Lifetime lifetime(Class<?> type) {
    Lifetime lifetime = catalog.roleOf(type).lifetime(type);
    if (lifetime == null) {
      throw unusable(
          type.getSimpleName() + " has a scope that is neither Tenure's nor Jersey's.",
          "Use jakarta.inject.Singleton or @PerHttpRequest.");
    }
    return lifetime;
  }

  static WiringException unusable(String claim, String fix) {
    return new WiringException(List.of(new Problem("unusable", claim, List.of(), fix)));
  }
}
