package dev.tenure.jersey.internal;

import dev.tenure.Lifetime;
import dev.tenure.PerHttpRequest;
import dev.tenure.PerResolve;
import jakarta.inject.Singleton;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.glassfish.hk2.api.InjectionResolver;
import org.glassfish.jersey.internal.inject.Providers;
import org.glassfish.jersey.internal.spi.AutoDiscoverable;
import org.glassfish.jersey.process.internal.RequestScoped;
import org.jspecify.annotations.Nullable;

/** What a class is to Jersey, which decides how long its objects live. */
enum Role {
  /** A registered resource. */
  RESOURCE(Lifetime.PER_HTTP_REQUEST),
  /** What Jersey keeps: a provider, a filter, a feature or a validator. */
  PROVIDER(Lifetime.SINGLETON),
  /** A sub-resource, a bean parameter or a dependency: each use has an object of its own. */
  DEPENDENCY(Lifetime.PER_DEPENDENCY);

  private static final List<String> JERSEYS_PACKAGES =
      List.of(
          "java.",
          "jakarta.",
          "org.glassfish.",
          "org.jvnet.hk2.",
          "com.fasterxml.jackson.",
          "org.hibernate.validator.");

  private static final Map<Class<?>, Lifetime> SCOPES =
      Map.of(
          Singleton.class, Lifetime.SINGLETON,
          PerHttpRequest.class, Lifetime.PER_HTTP_REQUEST,
          RequestScoped.class, Lifetime.PER_HTTP_REQUEST,
          PerResolve.class, Lifetime.PER_RESOLVE,
          org.glassfish.hk2.api.PerLookup.class, Lifetime.PER_DEPENDENCY,
          org.glassfish.jersey.internal.inject.PerLookup.class, Lifetime.PER_DEPENDENCY);

  private final Lifetime usual;

  Role(Lifetime usual) {
    this.usual = usual;
  }

  static Role ofRegistered(Class<?> type) {
    return isProvider(type) ? PROVIDER : RESOURCE;
  }

  static Role ofLookedUp(Class<?> type) {
    return isProvider(type) ? PROVIDER : DEPENDENCY;
  }

  private static boolean isProvider(Class<?> type) {
    return isValidator(type) || !Providers.getProviderContracts(type).isEmpty();
  }

  /** Tells whether a class is part of Jersey, or sets up its injection, and so is left to HK2. */
  static boolean isJerseys(Class<?> type) {
    return JERSEYS_PACKAGES.stream().anyMatch(type.getName()::startsWith)
        || AutoDiscoverable.class.isAssignableFrom(type)
        || InjectionResolver.class.isAssignableFrom(type)
        || org.glassfish.jersey.internal.inject.Binder.class.isAssignableFrom(type)
        || org.glassfish.hk2.utilities.Binder.class.isAssignableFrom(type);
  }

  /** Tells whether Tenure builds a class when Jersey asks for it. */
  static boolean isTenures(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers()) && !isJerseys(type);
  }

  /** Goes by name, since Jakarta Validation may be absent. */
  static boolean isValidator(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return type.getName().equals("jakarta.validation.ConstraintValidator")
        || Arrays.stream(type.getInterfaces()).anyMatch(Role::isValidator)
        || (parent != null && isValidator(parent));
  }

  /** Tells whether a class has one of the scopes that Jersey and HK2 add. */
  static boolean hasJerseysScope(Class<?> type) {
    return Arrays.stream(type.getDeclaredAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(
            scope -> SCOPES.containsKey(scope) && scope.getName().startsWith("org.glassfish."));
  }

  /** Returns a class's lifetime, or null if it has a scope that means nothing here. */
  @Nullable Lifetime lifetime(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (Points.isMarked(annotation, "Scope", "ScopeAnnotation")
          || SCOPES.containsKey(annotation.annotationType())) {
        Lifetime said = SCOPES.get(annotation.annotationType());
        // Jersey looks a provider up only once.
        return this == PROVIDER && said == Lifetime.PER_DEPENDENCY ? usual : said;
      }
    }
    return usual;
  }
}
