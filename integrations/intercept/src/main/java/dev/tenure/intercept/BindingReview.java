package dev.tenure.intercept;

import static dev.tenure.intercept.Problems.name;
import static java.util.function.Predicate.not;

import dev.tenure.Problem;
import jakarta.inject.Qualifier;
import jakarta.interceptor.AroundInvoke;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds the binding annotations in one class that could not take effect. Those of a type that no
 * interceptor has are left to the container, which warns of them.
 */
final class BindingReview {
  private final List<InterceptorClass> interceptors;
  private final ClassBindings bindings;
  private final Methods methods;
  private final Class<?> type;
  private final Set<Problem> problems = new LinkedHashSet<>();

  /** For what the language or the specification leaves out, so that it may be meant. */
  private final Set<Problem> warnings = new LinkedHashSet<>();

  BindingReview(List<InterceptorClass> interceptors, ClassBindings bindings) {
    this.interceptors = interceptors;
    this.bindings = bindings;
    this.methods = bindings.methods();
    this.type = methods.type();
  }

  /** Whether a binding or {@code @AroundInvoke} is anywhere in a class or its supertypes. */
  static boolean hasAnythingToReview(Class<?> type) {
    List<AnnotatedElement> places = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    for (Class<?> level : annotatable(type)) {
      places.add(level);
      places.addAll(List.of(level.getDeclaredMethods()));
    }
    places.addAll(variables(type));
    return places.stream()
        .filter(place -> place.getDeclaredAnnotations().length > 0)
        .anyMatch(
            place ->
                place.isAnnotationPresent(AroundInvoke.class)
                    || !Bindings.on(place).all().isEmpty());
  }

  /** The JDK's own supertypes have no bindings. */
  private static List<Class<?>> annotatable(Class<?> type) {
    return Methods.supertypesOf(type).stream().filter(not(Methods::isOfTheJdk)).toList();
  }

  /** Returns the fields, the Kotlin properties, and the parameters that may have annotations. */
  private static List<AnnotatedElement> variables(Class<?> type) {
    List<AnnotatedElement> variables = new ArrayList<>();
    List<Executable> code = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    for (Class<?> level : annotatable(type)) {
      if (!level.isInterface()) {
        variables.addAll(List.of(level.getDeclaredFields()));
      }
      for (Method method : level.getDeclaredMethods()) {
        if (Kotlin.holdsAPropertysAnnotations(method)) {
          variables.add(method);
        } else if (!method.isSynthetic()) {
          code.add(method);
        }
      }
    }
    for (Executable each : code) {
      if (Stream.of(each.getParameterAnnotations()).anyMatch(marks -> marks.length > 0)) {
        variables.addAll(List.of(each.getParameters()));
      }
    }
    return variables;
  }

  List<Problem> ofConstructed(Consumer<Problem> warn) {
    methods.supertypes().forEach(this::reviewType);
    methods.all().forEach(this::reviewMethod);
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      for (Annotation binding : handled(constructor)) {
        report(binding, constructor, "constructors are not intercepted", "Move it to a method.");
      }
    }
    variables(type).forEach(this::reviewVariable);
    warnings.forEach(warn);
    return List.copyOf(problems);
  }

  List<Problem> ofNotConstructed() {
    List<AnnotatedElement> places = new ArrayList<>(methods.supertypes());
    places.addAll(methods.all());
    for (AnnotatedElement place : places) {
      for (Annotation binding : handled(place)) {
        report(
            binding,
            place,
            "Tenure does not construct this " + name(type),
            "Bind the class itself, with no factory or instance, or remove the annotation.");
        // They all have the one cause.
        return List.copyOf(problems);
      }
    }
    return List.of();
  }

  private void reviewType(Class<?> level) {
    for (Annotation binding : handled(level)) {
      if (level == type) {
        reviewOnClass(binding);
      } else if (!bindings.ofClass().has(binding.annotationType())) {
        warn(
            binding,
            level,
            name(type) + " does not inherit it",
            level.isInterface()
                ? "Put it on " + name(type) + "."
                : "Put it on " + name(type) + ", or make the annotation @Inherited.");
      }
    }
  }

  private void reviewOnClass(Annotation binding) {
    List<Method> covered = new ArrayList<>();
    for (Method method : methods.inEffect()) {
      if (!Bindings.on(method).has(binding.annotationType())
          && bindings.of(method).all().contains(binding)) {
        covered.add(method);
      }
    }
    List<Method> bound = covered.stream().filter(method -> isUsed(binding, method)).toList();
    if (bound.isEmpty() && !covered.isEmpty()) {
      reportUnmatched(binding, type);
    }
    reviewConflicts(binding, type);
    Map<Methods.Obstacle, List<Method>> blocked = new LinkedHashMap<>();
    for (Method method : bound) {
      Methods.Obstacle obstacle = methods.obstacle(method);
      if (obstacle != null
          && !isPrivateToASuperclass(method, binding)
          && !Kotlin.isShortOverload(method)) {
        blocked.computeIfAbsent(obstacle, unused -> new ArrayList<>()).add(method);
      }
    }
    blocked.forEach(
        (obstacle, all) ->
            report(
                binding,
                type,
                name(all.get(0))
                    + " "
                    + obstacle.why()
                    + (all.size() > 1 ? ", like " + (all.size() - 1) + " more" : ""),
                obstacle.fix() + " Or move the annotation to the methods that need it."));
  }

  private void reviewVariable(AnnotatedElement variable) {
    for (Annotation binding : handled(variable)) {
      if (!binding.annotationType().isAnnotationPresent(Qualifier.class)) {
        warn(
            binding,
            variable,
            "only methods are intercepted",
            "Move it to a method; on a Kotlin property, write @get: or @set: before its name.");
      }
    }
  }

  /** What a library's base class keeps to its package is not among a subclass's methods. */
  private boolean isPrivateToASuperclass(Method method, Annotation binding) {
    return !methods.isVisible(method)
        && !Bindings.on(method.getDeclaringClass()).has(binding.annotationType());
  }

  private void reviewMethod(Method method) {
    if (method.isAnnotationPresent(AroundInvoke.class)) {
      report(
          method.getAnnotation(AroundInvoke.class),
          method,
          name(type) + " is not a listed interceptor",
          "Move the method to an interceptor, and list that in Interceptors.of.");
    }
    for (Annotation binding : handled(method)) {
      Method implementation = methods.implementation(method);
      Methods.Obstacle obstacle = methods.obstacle(method);
      if (methods.isOverridden(method)) {
        if (!bindings.of(implementation).has(binding.annotationType())) {
          warn(
              binding,
              method,
              name(implementation) + " overrides the method without it",
              "Repeat it on " + name(implementation) + ".");
        }
      } else if (obstacle != null) {
        if (!Kotlin.isShortOverload(method)) {
          report(binding, method, "the method " + obstacle.why(), obstacle.fix());
        }
      } else if (!isUsed(binding, method)) {
        reportUnmatched(binding, method);
      } else {
        reviewConflicts(binding, method);
      }
    }
  }

  /** Other annotations may bring a second binding of the same type. */
  private void reviewConflicts(Annotation binding, AnnotatedElement place) {
    Class<? extends Annotation> kind = binding.annotationType();
    for (Annotation other : handled(place)) {
      if (other.annotationType() == kind
          && !other.equals(binding)
          && !kind.isAnnotationPresent(Repeatable.class)
          && !Bindings.agree(binding, other, Annotations.nonbinding(kind))) {
        report(
            binding,
            place,
            "another annotation there brings it with other members",
            "Keep one of the two.");
      }
    }
  }

  private boolean isUsed(Annotation binding, Method method) {
    return interceptors.stream()
        .anyMatch(each -> each.asksFor(binding) && each.isBoundBy(bindings.of(method)));
  }

  private List<Annotation> handled(AnnotatedElement place) {
    return Bindings.on(place).all().stream()
        .filter(binding -> !candidates(binding).isEmpty())
        .toList();
  }

  private List<InterceptorClass> candidates(Annotation binding) {
    return interceptors.stream()
        .filter(each -> each.bindingTypes().contains(binding.annotationType()))
        .toList();
  }

  private void reportUnmatched(Annotation binding, AnnotatedElement place) {
    List<String> names = candidates(binding).stream().map(each -> name(each.type())).toList();
    report(
        binding,
        place,
        "the bindings there, with their members, match no listed interceptor",
        "Write them as on " + String.join(" or ", names) + ", or list an interceptor for them.");
  }

  private void report(Annotation binding, AnnotatedElement place, String why, String fix) {
    problems.add(Problems.ofAnnotation(binding, place, why, fix));
  }

  private void warn(Annotation binding, AnnotatedElement place, String why, String fix) {
    warnings.add(Problems.ofAnnotation(binding, place, why, fix));
  }
}
