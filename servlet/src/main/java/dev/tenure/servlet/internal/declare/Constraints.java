package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.kotlin.KotlinClass;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Marks;
import dev.tenure.servlet.internal.validate.ParameterCheck;
import dev.tenure.servlet.internal.validate.Subject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sees that the constraints of one application's routes are enforced, or says why they are not. */
final class Constraints {
  private static final String CODE = "unenforced-constraint";

  /** A generic class may hold itself with ever longer type arguments. */
  private static final int MAX_TYPES = 2000;

  private final Conversions conversions;
  private final Findings findings;
  private final Set<Class<?>> validators = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();
  private final Set<Type> reviewed = new HashSet<>();
  private boolean sought;
  private @Nullable Checker checker;

  Constraints(Conversions conversions, Findings findings) {
    this.conversions = conversions;
    this.findings = findings;
  }

  /** Returns the check of a handler's parameters, if they need one. */
  @Nullable ParameterCheck of(String route, HandlerMethod handler, Map<Integer, Subject> subjects) {
    String site = route + " -> " + handler;
    boolean marked = handler.declarations().stream().anyMatch(method -> Marks.areOn(method));
    for (Map.Entry<Integer, Subject> entry : subjects.entrySet()) {
      List<Parameter> declared =
          handler.declarations().stream()
              .map(method -> method.getParameters()[entry.getKey()])
              .toList();
      marked |= declared.stream().anyMatch(Marks::areOn);
      review(entry.getValue().type(), declared.stream().anyMatch(Marks::cascades), site);
    }
    Checker found = marked ? checker(site) : null;
    if (found == null) {
      return null;
    }
    if (Modifier.isStatic(handler.method().getModifiers())) {
      findings.problems.add(
          new Problem(
              CODE,
              "Jakarta Validation does not check the parameters of a static method.",
              List.of(site),
              "Make it an instance method."));
      return null;
    }
    require(site, () -> found.injectedValidators(handler.controller().rawType(), handler.method()));
    return new ParameterCheck(found, handler.method(), Map.copyOf(subjects));
  }

  /** Returns the provider, if a form's classes have constraints. */
  @Nullable Checker of(Slot form, Collection<Class<?>> classes) {
    String site = form.route() + " -> " + form.handler();
    review(form.type(), /* checked= */ true, site);
    return classes.stream().anyMatch(Marks::areInside) ? checker(site) : null;
  }

  /**
   * Looks at the classes that a value holds, for validators and for constraints that never count.
   */
  private void review(Type type, boolean checked, String site) {
    Class<?> raw = GenericType.raw(type);
    if (type instanceof WildcardType wildcard) {
      review(wildcard.getUpperBounds()[0], checked, site);
    } else if (raw.isArray()) {
      review(raw.getComponentType(), checked, site);
    } else if (raw.isPrimitive() || raw.getName().startsWith("java.")) {
      if (type instanceof ParameterizedType container) {
        Stream.of(container.getActualTypeArguments())
            .forEach(element -> review(element, checked, site));
      }
    } else if (checked && reviewed.size() < MAX_TYPES && reviewed.add(type)) {
      reviewInside(type, site);
    } else if (!checked && conversions.find(raw) == null && Marks.areInside(raw)) {
      warn(
          "The constraints of " + raw.getSimpleName() + " are not checked here.",
          site,
          "Put @Valid on the parameter or field that holds it.");
    }
  }

  private void reviewInside(Type type, String site) {
    Class<?> raw = GenericType.raw(type);
    Checker found = Marks.areInside(raw) ? checker(site) : null;
    if (found != null) {
      require(site, () -> found.injectedValidators(raw));
    }
    for (Class<?> owner : HandlerMethod.hierarchy(raw)) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          review(
              Key.of(type).memberType(field.getGenericType()),
              Marks.cascades(field),
              owner.getSimpleName() + "." + field.getName());
        }
      }
      for (String property : markedOnlyAsParameters(owner)) {
        warn(
            "The constraints of "
                + owner.getSimpleName()
                + "."
                + property
                + " are on a parameter, where they are not checked.",
            site,
            "Put them on the field; in Kotlin, write @field:NotBlank and so on.");
      }
    }
  }

  /** Unless told otherwise, older Kotlin compilers put a property's annotations there. */
  private static Set<String> markedOnlyAsParameters(Class<?> type) {
    Set<String> names = new TreeSet<>();
    KotlinClass kotlin = KotlinClass.of(type);
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      List<KotlinClass.Parameter> known =
          kotlin == null ? List.of() : kotlin.parameters(constructor);
      Parameter[] parameters = constructor.getParameters();
      for (int i = 0; i < parameters.length; i++) {
        if ((!known.isEmpty() || parameters[i].isNamePresent()) && Marks.areOn(parameters[i])) {
          names.add(known.isEmpty() ? parameters[i].getName() : known.get(i).name());
        }
      }
    }
    for (Method setter : type.getDeclaredMethods()) {
      if (setter.getName().matches("set.+")
          && setter.getParameterCount() == 1
          && Marks.areOn(setter.getParameters()[0])) {
        names.add(
            Character.toLowerCase(setter.getName().charAt(3)) + setter.getName().substring(4));
      }
    }
    names.removeIf(name -> Marks.areOnProperty(type, name));
    return names;
  }

  /** Returns the provider, which a route at some site needs. */
  @Nullable Checker checker(String site) {
    if (!sought) {
      sought = true;
      try {
        checker = Checker.find();
      } catch (IllegalStateException e) {
        findings.problems.add(
            new Problem(
                CODE,
                "The Jakarta Validation provider does not start: " + e.getMessage(),
                List.of(site),
                "Hibernate Validator also needs org.glassfish.expressly:expressly."));
      }
    }
    if (checker == null) {
      unchecked.add(site);
    }
    return checker;
  }

  private void require(String site, Supplier<Set<Class<?>>> found) {
    try {
      validators.addAll(found.get());
    } catch (IllegalStateException e) {
      findings.problems.add(
          new Problem(
              CODE,
              "The provider refuses the constraints: " + e.getMessage(),
              List.of(site),
              "Correct the annotations."));
    }
  }

  private void warn(String claim, String site, String fix) {
    findings.warnings.add(new Problem(CODE, claim, List.of(site), fix));
  }

  void declare(Binder binder) {
    validators.forEach(validator -> binder.require(Key.of(validator)));
    if (!unchecked.isEmpty()) {
      binder.warn(
          new Problem(
              CODE,
              "Routes have constraints, but there is no Jakarta Validation provider to enforce them.",
              List.copyOf(unchecked),
              "Add org.hibernate.validator:hibernate-validator and org.glassfish.expressly:expressly."));
    }
  }
}
