package dev.tenure.jersey.internal;

import dev.tenure.Construction;
import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Tells Tenure how to construct a class that has Jersey's annotations, or whose constructor Jersey
 * would choose. Jersey's values are in place before {@code @PostConstruct}, as its users expect.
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
    List<Key<?>> keys = keys(key, constructor);
    List<Member> members = InjectPoints.members(type);
    for (Member member : members) {
      keys.addAll(
          member instanceof Method method
              ? keys(key, method)
              : List.of(InjectPoints.key(key, (Field) member)));
    }
    catalog.noteFilled(type);
    return Optional.of(
        new Construction(
            constructor,
            members,
            keys,
            built -> hk2.fillOnceStarted(built, true),
            lifetime(type),
            true));
  }

  private boolean isJerseysToRead(Class<?> type) {
    return !Points.all(type).isEmpty()
        || (catalog.has(type)
            && Points.constructors(type).size() > 1
            && !Points.hasInjectConstructor(type));
  }

  private List<Key<?>> keys(Key<?> owner, Executable executable) {
    List<Key<?>> keys = new ArrayList<>();
    for (Parameter parameter : executable.getParameters()) {
      if (Points.isJerseys(parameter) && Points.mayBeNull(parameter)) {
        throw unusable(
            "Jersey may give null for " + Points.describe(parameter) + ".",
            "Move it to a field, give it a @DefaultValue, or remove the class's own binding.");
      }
      keys.add(
          Points.isJerseys(parameter)
              ? catalog.valueOf(parameter, keys.size())
              : InjectPoints.key(owner, parameter));
    }
    return keys;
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

  private static WiringException unusable(String claim, String fix) {
    return new WiringException(List.of(new Problem("unusable", claim, List.of(), fix)));
  }
}
