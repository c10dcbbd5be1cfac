package dev.tenure.jersey.internal;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.RuntimeType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.glassfish.jersey.internal.inject.Providers;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.model.AnnotatedMethod;
import org.glassfish.jersey.server.model.Resource;

/** Finds the classes that Jersey will ask for, as far as that shows without running any of them. */
final class Registrations {
  private final Map<Class<?>, Role> found = new TreeMap<>(Comparator.comparing(Class::getName));
  private final Set<Class<?>> searched = new HashSet<>();
  private final Set<Class<?>> registered = new HashSet<>();
  private final Set<Class<?>> ready = new HashSet<>();

  private Registrations() {}

  static Registrations of(ResourceConfig config) {
    Registrations all = new Registrations();
    config.getSingletons().stream()
        .filter(Objects::nonNull)
        .forEach(instance -> all.ready.add(instance.getClass()));
    all.ready.forEach(all::search);
    config.getClasses().stream().filter(Objects::nonNull).forEach(all::register);
    config.getResources().forEach(all::addHandlers);
    return all;
  }

  /** Returns the classes that Tenure is to build. */
  Map<Class<?>, Role> roles() {
    return found;
  }

  /** Returns the classes that are registered, or that a locator's signature names exactly. */
  List<Class<?>> reached() {
    return searched.stream()
        .filter(type -> registered.contains(type) || !Modifier.isAbstract(type.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  boolean isRegistered(Class<?> type) {
    return registered.contains(type) || ready.contains(type);
  }

  private void addHandlers(Resource resource) {
    resource.getHandlerClasses().forEach(this::register);
    resource.getChildResources().forEach(this::addHandlers);
  }

  private void register(Class<?> type) {
    registered.add(type);
    add(type);
  }

  private void add(Class<?> type) {
    if (Role.isTenures(type) && !ready.contains(type) && !isForClients(type)) {
      found.put(type, registered.contains(type) ? Role.ofRegistered(type) : Role.ofLookedUp(type));
    }
    search(type);
  }

  private static boolean isForClients(Class<?> type) {
    ConstrainedTo only = type.getAnnotation(ConstrainedTo.class);
    Set<Class<?>> contracts = Providers.getProviderContracts(type);
    return (only != null && only.value() == RuntimeType.CLIENT)
        || (!contracts.isEmpty()
            && contracts.stream().allMatch(each -> each.getPackageName().endsWith(".client")));
  }

  /** Follows a class's locators and bean parameters. */
  private void search(Class<?> type) {
    if (Role.isJerseys(type) || !searched.add(type)) {
      return;
    }
    for (AccessibleObject member : Points.members(type, Set.of(BeanParam.class))) {
      add(Points.rawType(member));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass() == Object.class) {
        continue;
      }
      AnnotatedMethod annotated = new AnnotatedMethod(method);
      for (Parameter parameter : annotated.getMethod().getParameters()) {
        if (parameter.isAnnotationPresent(BeanParam.class)) {
          add(parameter.getType());
        }
      }
      if (annotated.isAnnotationPresent(Path.class)
          && annotated.getMetaMethodAnnotations(HttpMethod.class).isEmpty()) {
        followLocator(method);
      }
    }
  }

  private void followLocator(Method locator) {
    Class<?> returned = locator.getReturnType();
    if (returned == Class.class) {
      if (locator.getGenericReturnType() instanceof ParameterizedType generic
          && generic.getActualTypeArguments()[0] instanceof Class<?> located) {
        add(located);
      }
    } else if (Points.hasInjectConstructor(returned)) {
      add(returned);
    } else {
      // The locator may construct it with arguments of its own.
      search(returned);
    }
  }
}
