package dev.tenure.internal.check;

import dev.tenure.Problem;
import dev.tenure.internal.declare.Settings;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.reflect.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Gathers the annotations that have no effect, as one warning for each class and reason. */
final class Ignored {
  /** Why an annotation has no effect, and what to do about it. */
  enum Reason {
    OTHER_INJECTION("Tenure does not inject by it", "Use @Inject, with @Named for a name."),
    OTHER_LIFETIME(
        "Tenure takes no lifetime from it, and builds a new object each time",
        "Use jakarta.inject.Singleton or @PerHttpRequest, or bind it with in()."),
    OTHER_PROVIDER("Tenure takes no binding from it", "Use dev.tenure.Provides, or bind the key."),
    OTHER_CALLBACK(
        "Tenure never calls such a method",
        "Call it from a @PostConstruct or @PreDestroy method, or acknowledge() the annotation."),
    NOT_INTERCEPTED(
        "nothing intercepts the calls",
        "Give it an interceptor, or do its work in a hook and acknowledge() the annotation."),
    LIFETIME_NOT_READ(
        "a lifetime is read only from the class that is constructed, or from a @Provides method",
        "Move it there, or bind the key with in()."),
    LIFETIME_OF_PART("a decorator or an assisted product has no lifetime of its own", "Remove it."),
    OVERRIDDEN("the method is overridden without it", "Repeat it on the override."),
    ON_INTERFACE("it is not read from an interface", "Put it on the class's own method."),
    STATIC(
        "static members are not injected", "Name the class in injectStatics(), or remove static."),
    ON_GETTER(
        "a getter is called, but sets nothing",
        "Move it to the field, the setter or the constructor."),
    NOT_A_PROVIDER(
        "it counts only on a method of a Wiring, or on a static method that returns its own class",
        "Move the method; in a Kotlin companion object, add @JvmStatic."),
    NOT_CONSTRUCTED(
        "Tenure does not construct the object",
        "Add injectMembers() to the binding, or let Tenure construct it."),
    NO_INJECTION_POINT(
        "no injection point of the class has that qualifier",
        "Add @Inject, or move the qualifier to the parameter that it is for."),
    ON_CLASS(
        "a qualifier on a class binds nothing", "Bind the class under a key with that qualifier."),
    NOT_RETAINED(
        "it is not kept at run time, so no injection point is seen to have it",
        "Give it @Retention(RUNTIME).");

    private final String why;
    private final String fix;

    Reason(String why, String fix) {
      this.why = why;
      this.fix = fix;
    }
  }

  private static final int PLACES_SHOWN = 5;

  private final Settings settings;
  private final Map<Subject, Set<String>> found = new LinkedHashMap<>();

  Ignored(Settings settings) {
    this.settings = settings;
  }

  /** {@code place} is a class or a member. */
  void add(Class<? extends Annotation> annotation, Object place, Reason reason) {
    if (!isAcknowledged(annotation, reason)) {
      Class<?> type =
          place instanceof Member member ? member.getDeclaringClass() : (Class<?>) place;
      Set<String> members =
          found.computeIfAbsent(new Subject(annotation, type, reason), unused -> new TreeSet<>());
      if (place instanceof Member member) {
        members.add(Site.name(member));
      }
    }
  }

  /** An interceptor binding that carries a binding which is seen to is seen to itself. */
  private boolean isAcknowledged(Class<? extends Annotation> annotation, Reason reason) {
    List<Class<? extends Annotation>> carried = new ArrayList<>(List.of(annotation));
    for (int i = 0; reason == Reason.NOT_INTERCEPTED && i < carried.size(); i++) {
      for (Annotation meta : carried.get(i).getDeclaredAnnotations()) {
        if (!carried.contains(meta.annotationType())) {
          carried.add(meta.annotationType());
        }
      }
    }
    return carried.stream().anyMatch(settings::isAcknowledged);
  }

  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    for (Map.Entry<Subject, Set<String>> entry : found.entrySet()) {
      Subject subject = entry.getKey();
      List<String> path = new ArrayList<>(entry.getValue());
      if (path.size() > PLACES_SHOWN + 1) {
        path.subList(PLACES_SHOWN, path.size()).clear();
        path.add("and " + (entry.getValue().size() - PLACES_SHOWN) + " more");
      }
      String where =
          subject.type == subject.annotation
              ? ""
              : (path.isEmpty() ? " on " : " in ") + Types.name(subject.type);
      warnings.add(
          new Problem(
              "ignored",
              "@"
                  + subject.annotation.getSimpleName()
                  + where
                  + " has no effect: "
                  + subject.reason.why
                  + ".",
              path,
              subject.reason.fix));
    }
    return warnings;
  }

  private record Subject(Class<? extends Annotation> annotation, Class<?> type, Reason reason) {}
}
