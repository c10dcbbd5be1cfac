package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Marks;
import dev.tenure.servlet.internal.validate.ParameterCheck;
import dev.tenure.servlet.internal.validate.Subject;
import java.lang.reflect.Field;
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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sees that the constraints of one application's routes are enforced, or says why they are not. */
final class Constraints {
  private static final String CODE = "unenforced-constraint";

  private final Findings findings;
  private final Set<Class<?>> validators = new LinkedHashSet<>();
  private final Set<String> unchecked = new LinkedHashSet<>();
  private final Set<Class<?>> reviewed = new HashSet<>();
  private boolean sought;
  private @Nullable Checker checker;

  Constraints(Findings findings) {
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

  /** Returns the provider, if a form's class has constraints. */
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
    if (type instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments())
          .forEach(argument -> review(argument, checked, site));
    } else if (raw.isArray() || type instanceof WildcardType) {
      review(
          type instanceof WildcardType wildcard
              ? wildcard.getUpperBounds()[0]
              : raw.getComponentType(),
          checked,
          site);
    }
    if (raw.isPrimitive() || raw.isArray() || raw.getName().startsWith("java.")) {
      return;
    }
    if (!checked) {
      if (Marks.areInside(raw)) {
        warn(
            "The constraints of " + raw.getSimpleName() + " are not checked here.",
            site,
            "Put @Valid on the parameter or field that holds it.");
      }
    } else if (reviewed.add(raw)) {
      reviewInside(raw, site);
    }
  }

  private void reviewInside(Class<?> type, String site) {
    Checker found = Marks.areInside(type) ? checker(site) : null;
    if (found != null) {
      require(site, () -> found.injectedValidators(type));
    }
    for (Class<?> owner : HandlerMethod.hierarchy(type)) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          review(
              field.getGenericType(),
              Marks.cascades(field),
              owner.getSimpleName() + "." + field.getName());
        }
      }
    }
    // Unless told otherwise, older Kotlin compilers put a property's annotations there.
    if (!Marks.areInside(type)
        && Stream.of(type.getDeclaredConstructors())
            .flatMap(each -> Stream.of(each.getParameters()))
            .anyMatch(Marks::areOn)) {
      warn(
          "The constraints of "
              + type.getSimpleName()
              + " are on its constructor's parameters, where they are not checked.",
          site,
          "Put them on its fields; in Kotlin, write @field:NotBlank and so on.");
    }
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
