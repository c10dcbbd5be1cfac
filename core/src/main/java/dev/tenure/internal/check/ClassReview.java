package dev.tenure.internal.check;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.Provides;
import dev.tenure.Wiring;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.InjectionPoints;
import dev.tenure.internal.make.Kotlin;
import dev.tenure.internal.make.Lifetimes;
import dev.tenure.internal.make.Mark;
import dev.tenure.internal.make.Need;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the annotations that have no effect in a class whose members Tenure injects. */
final class ClassReview {
  private static final List<Mark> MEMBER_MARKS =
      List.of(Mark.INJECT, Mark.POST_CONSTRUCT, Mark.PRE_DESTROY);

  private final Linked graph;
  private final Ignored ignored;
  private final Class<?> type;
  private final Hierarchy hierarchy;

  ClassReview(Linked graph, Ignored ignored, Class<?> type) {
    this.graph = graph;
    this.ignored = ignored;
    this.type = type;
    this.hierarchy = new Hierarchy(type);
  }

  /** Returns a class and its supertypes, without the JDK's. */
  static List<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> at = type; at != null && !Hierarchy.isPlatform(at); at = at.getSuperclass()) {
      all.add(at);
    }
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> parent : all.get(i).getInterfaces()) {
        if (!Hierarchy.isPlatform(parent) && !all.contains(parent)) {
          all.add(parent);
        }
      }
    }
    return all;
  }

  /** Reviews the class, whose injection points are {@code needs}. */
  void ofObject(List<Need> needs) {
    for (Class<?> level : supertypes(type)) {
      for (Annotation annotation : level.getDeclaredAnnotations()) {
        Ignored.Reason reason = ForeignAnnotations.reason(annotation.annotationType());
        if (reason == Ignored.Reason.NOT_INTERCEPTED || reason == Ignored.Reason.OTHER_CALLBACK) {
          ignored.add(annotation.annotationType(), level, reason);
        }
      }
      boolean annotated = level.isRecord();
      for (Field field : level.getDeclaredFields()) {
        annotated |= review(field);
      }
      for (Method method : level.getDeclaredMethods()) {
        annotated |= !method.isBridge() && review(method);
      }
      if (annotated) {
        strayQualifiers(level, needs);
      }
      // Kotlin may keep the annotations of an interface's properties in a class of its own.
      for (Class<?> nested :
          level.isInterface() && Kotlin.compiled(level)
              ? level.getDeclaredClasses()
              : new Class<?>[0]) {
        if (nested.getSimpleName().equals("DefaultImpls")) {
          strayQualifiers(nested, needs);
        }
      }
    }
    for (Mark mark : MEMBER_MARKS) {
      lostByOverriding(mark);
    }
    companion();
  }

  /** Reviews the constructor that Tenure calls. */
  void ofConstructor(Constructor<?> constructor) {
    lifetimes(constructor.getDeclaredAnnotations(), constructor);
    parameters(constructor);
  }

  /** Reviews the class as a wiring. */
  void ofWiring() {
    for (Class<?> level : supertypes(type)) {
      for (Method method : level.getDeclaredMethods()) {
        for (Annotation annotation : method.getDeclaredAnnotations()) {
          Class<? extends Annotation> kind = annotation.annotationType();
          if (ForeignAnnotations.reason(kind) == Ignored.Reason.OTHER_PROVIDER) {
            ignored.add(kind, method, Ignored.Reason.OTHER_PROVIDER);
          } else if (kind == Provides.class
              && level.isInterface()
              && !hierarchy.repeats(method, Mark.PROVIDES)) {
            ignored.add(kind, method, Ignored.Reason.ON_INTERFACE);
          } else if (kind == Provides.class) {
            parameters(method);
          }
        }
      }
    }
    lostByOverriding(Mark.PROVIDES);
    companion();
  }

  /** Returns whether the member has any annotation. */
  private <M extends AccessibleObject & Member> boolean review(M member) {
    Annotation[] annotations = member.getDeclaredAnnotations();
    if (annotations.length == 0) {
      return false;
    }
    boolean injected = Mark.INJECT.isSpeltOn(member);
    for (Annotation annotation : annotations) {
      Class<? extends Annotation> kind = annotation.annotationType();
      Ignored.Reason reason = ForeignAnnotations.reason(kind);
      if (reason != null
          && !(injected
              && reason == Ignored.Reason.OTHER_INJECTION
              && kind.getSimpleName().equals("Autowired"))) {
        ignored.add(kind, member, reason);
      } else if (kind == Provides.class && !isProvider((Method) member)) {
        ignored.add(kind, member, Ignored.Reason.NOT_A_PROVIDER);
      }
    }
    if (!Mark.PROVIDES.isSpeltOn(member)) {
      lifetimes(annotations, member);
    }
    for (Mark mark : MEMBER_MARKS) {
      Class<? extends Annotation> spelling = mark.spellingOn(member);
      Ignored.Reason reason = spelling == null ? null : misplaced(member, mark);
      if (spelling != null && reason != null) {
        ignored.add(spelling, member, reason);
      }
    }
    if (injected && member instanceof Method method) {
      parameters(method);
    }
    return true;
  }

  private Ignored.@Nullable Reason misplaced(Member member, Mark mark) {
    Class<?> owner = member.getDeclaringClass();
    if (Modifier.isStatic(member.getModifiers())) {
      return mark == Mark.INJECT && !graph.injectsStaticsOf(owner) ? Ignored.Reason.STATIC : null;
    }
    if (!(member instanceof Method method)) {
      return null;
    }
    if (owner.isInterface()) {
      return hierarchy.repeats(method, mark) || isClose(method)
          ? null
          : Ignored.Reason.ON_INTERFACE;
    }
    boolean getter =
        method.getParameterCount() == 0
            && method.getReturnType() != void.class
            && method.getName().startsWith("get");
    return mark == Mark.INJECT && getter ? Ignored.Reason.ON_GETTER : null;
  }

  private boolean isProvider(Method method) {
    return Wiring.class.isAssignableFrom(type)
        || (Modifier.isStatic(method.getModifiers())
            && method.getReturnType() == method.getDeclaringClass());
  }

  /** That one is called whether or not it is marked. */
  private boolean isClose(Method method) {
    return method.getName().equals("close") && AutoCloseable.class.isAssignableFrom(type);
  }

  private void parameters(Executable executable) {
    for (Annotation[] annotations : executable.getParameterAnnotations()) {
      lifetimes(annotations, executable);
    }
  }

  private void lifetimes(Annotation[] annotations, Member member) {
    for (Annotation annotation : annotations) {
      if (Lifetimes.isScope(annotation.annotationType())) {
        ignored.add(annotation.annotationType(), member, Ignored.Reason.LIFETIME_NOT_READ);
      }
    }
  }

  private void strayQualifiers(Class<?> level, List<Need> needs) {
    for (InjectionPoints.Stray stray : new InjectionPoints(level, Key.of(type)).unused(needs)) {
      // What a subclass passes to a superclass's constructor is its own affair.
      if (level == type || !isTakenByAConstructor(level, stray.qualifier())) {
        ignored.add(
            stray.qualifier().annotationType(), stray.member(), Ignored.Reason.NO_INJECTION_POINT);
      }
    }
  }

  private static boolean isTakenByAConstructor(Class<?> level, Annotation qualifier) {
    return Stream.of(level.getDeclaredConstructors())
        .flatMap(constructor -> Stream.of(constructor.getParameterAnnotations()))
        .anyMatch(annotations -> List.of(annotations).contains(qualifier));
  }

  private void lostByOverriding(Mark mark) {
    for (Method method : hierarchy.lostByOverriding(mark)) {
      if (!isClose(method)) {
        ignored.add(requireNonNull(mark.spellingOn(method)), method, Ignored.Reason.OVERRIDDEN);
      }
    }
  }

  private void companion() {
    Class<?> companion = Kotlin.companion(type);
    for (Method method : companion == null ? new Method[0] : companion.getDeclaredMethods()) {
      if (method.isAnnotationPresent(Provides.class)
          && Stream.of(type.getDeclaredMethods())
              .noneMatch(own -> own.getName().equals(method.getName()))) {
        ignored.add(Provides.class, method, Ignored.Reason.NOT_A_PROVIDER);
      }
    }
  }
}
