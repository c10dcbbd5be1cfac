package dev.tenure.intercept;

import static java.util.stream.Collectors.joining;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The wording that this module's problems share. */
final class Problems {
  static final String NOT_INTERCEPTED = "not-intercepted";
  static final String UNUSABLE = "unusable";

  private static final int METHODS_SHOWN = 5;

  private Problems() {}

  static WiringException thrown(String code, String claim, String fix) {
    return new WiringException(List.of(new Problem(code, claim, List.of(), fix)));
  }

  static Problem ofAnnotation(Annotation mark, AnnotatedElement place, String why, String fix) {
    String claim = name(mark) + " on " + where(place) + " cannot take effect: " + why + ".";
    return new Problem(NOT_INTERCEPTED, claim, List.of(), fix);
  }

  private static String where(AnnotatedElement place) {
    if (place instanceof Parameter parameter) {
      return "a parameter of " + name(parameter.getDeclaringExecutable());
    } else if (place instanceof Field field) {
      return name(field.getDeclaringClass()) + "." + field.getName();
    } else if (place instanceof Executable member) {
      return name(member).replace("$annotations(", "(");
    }
    return name((Class<?>) place);
  }

  static Problem ofPickedInVain(Method method, Methods.Obstacle obstacle) {
    return new Problem(
        NOT_INTERCEPTED,
        "A predicate picks " + name(method) + ", but the method " + obstacle.why() + ".",
        List.of(),
        obstacle.fix() + " Or have the predicate leave it out.");
  }

  static Problem ofSuspending(Method method) {
    return new Problem(
        NOT_INTERCEPTED,
        name(method) + " is a suspend function, so its interceptors end when it first suspends.",
        List.of(),
        "Intercept a function that does not suspend, or wrap the continuation through chosenBy.");
  }

  static RuntimeException wrongResult(Method method, @Nullable Object result) {
    String message =
        name(method)
            + " returns "
            + name(method.getReturnType())
            + ", but an interceptor gave "
            + (result == null ? "null." : "a " + result.getClass().getTypeName() + ".");
    return result == null ? new NullPointerException(message) : new ClassCastException(message);
  }

  /** Returns why a class that has methods to intercept cannot be subclassed, if it cannot. */
  static Optional<Problem> ofClosedClass(Class<?> type, List<Method> methods) {
    if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
      return Optional.empty();
    }
    String what = type.isRecord() ? "a record" : type.isSealed() ? "sealed" : "final";
    List<String> path = new ArrayList<>();
    methods.stream().limit(METHODS_SHOWN).forEach(method -> path.add(name(method)));
    if (methods.size() > METHODS_SHOWN) {
      path.add("and " + (methods.size() - METHODS_SHOWN) + " more");
    }
    return Optional.of(
        new Problem(
            NOT_INTERCEPTED,
            name(type) + " is " + what + ", so its methods cannot be intercepted.",
            path,
            type.isRecord()
                ? "Make it a class."
                : type.isSealed() ? "Remove sealed." : "Remove final; in Kotlin, add open."));
  }

  static WiringException closedPackage(Class<?> type) {
    Module own = Problems.class.getModule();
    return thrown(
        UNUSABLE,
        "Interception cannot reach "
            + name(type)
            + ", because module "
            + type.getModule().getName()
            + " does not open "
            + type.getPackageName()
            + ".",
        Methods.isOfTheJdk(type)
            ? "Leave the JDK's classes out, or bind a subclass of your own."
            : "Add to its module-info.java: opens "
                + type.getPackageName()
                + (own.isNamed() ? " to dev.tenure, " + own.getName() : "")
                + ";");
  }

  static String name(Class<?> type) {
    return type.getSimpleName().isEmpty() ? type.getName() : type.getSimpleName();
  }

  static String name(Annotation annotation) {
    return "@" + name(annotation.annotationType());
  }

  static String name(Executable member) {
    return name(member.getDeclaringClass())
        + (member instanceof Method ? "." + member.getName() : "")
        + Stream.of(member.getParameterTypes())
            .map(Problems::name)
            .collect(joining(", ", "(", ")"));
  }
}
