package dev.tenure.jersey.internal;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.MatrixParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.glassfish.jersey.server.Uri;
import org.jspecify.annotations.Nullable;

/** Finds the fields, setters and constructor parameters of a class that are Jersey's to fill. */
final class Points {
  /** Jersey's own annotations. Those that an application adds are known only once it runs. */
  static final Set<Class<? extends Annotation>> ANNOTATIONS =
      Set.of(
          Context.class,
          PathParam.class,
          QueryParam.class,
          HeaderParam.class,
          CookieParam.class,
          MatrixParam.class,
          FormParam.class,
          BeanParam.class,
          Suspended.class,
          Uri.class);

  private Points() {}

  /** Returns the fields and setters with one of the annotations, superclasses first. */
  static List<AccessibleObject> members(Class<?> type, Set<Class<? extends Annotation>> wanted) {
    List<AccessibleObject> found = new ArrayList<>();
    Set<String> overriders = new HashSet<>();
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      List<AccessibleObject> own = new ArrayList<>();
      for (Field field : at.getDeclaredFields()) {
        // A record's annotations are on its final fields as well as on its constructor.
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0
            && annotation(field, wanted) != null) {
          own.add(field);
        }
      }
      for (Method method : at.getDeclaredMethods()) {
        if (method.getParameterCount() == 1
            && !method.isSynthetic()
            && !Modifier.isStatic(method.getModifiers())
            && annotation(method, wanted) != null
            && (Modifier.isPrivate(method.getModifiers())
                || overriders.add(method.getName() + method.getParameterTypes()[0]))) {
          own.add(method);
        }
      }
      found.addAll(0, own);
    }
    return found;
  }

  /** Returns the members and the constructor's parameters that have Jersey's annotations. */
  static List<AnnotatedElement> all(Class<?> type) {
    List<AnnotatedElement> all = new ArrayList<>(members(type, ANNOTATIONS));
    Constructor<?> constructor = constructor(type);
    if (constructor != null) {
      Arrays.stream(constructor.getParameters()).filter(Points::isJerseys).forEach(all::add);
    }
    return all;
  }

  static boolean isJerseys(AnnotatedElement element) {
    return annotation(element, ANNOTATIONS) != null;
  }

  static @Nullable Class<? extends Annotation> annotation(
      AnnotatedElement element, Set<Class<? extends Annotation>> wanted) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (wanted.contains(annotation.annotationType())) {
        return annotation.annotationType();
      }
    }
    return null;
  }

  /**
   * Returns the constructor that is the only one or has {@code @Inject}, or else the longest that
   * Jersey alone can fill, or null.
   */
  static @Nullable Constructor<?> constructor(Class<?> type) {
    List<Constructor<?>> all = constructors(type);
    List<Constructor<?>> marked = all.stream().filter(each -> injectMark(each) != null).toList();
    if (all.size() == 1 || !marked.isEmpty()) {
      return marked.size() > 1 ? null : (marked.isEmpty() ? all : marked).get(0);
    }
    return all.stream()
        .filter(each -> Modifier.isPublic(each.getModifiers()) || each.getParameterCount() == 0)
        .filter(each -> Arrays.stream(each.getParameters()).allMatch(Points::isJerseys))
        .max(Comparator.comparingInt(Constructor::getParameterCount))
        .orElse(null);
  }

  static List<Constructor<?>> constructors(Class<?> type) {
    return Arrays.stream(type.getDeclaredConstructors()).filter(c -> !c.isSynthetic()).toList();
  }

  static boolean hasInjectConstructor(Class<?> type) {
    return constructors(type).stream().anyMatch(each -> injectMark(each) != null);
  }

  /** Returns Jakarta's {@code @Inject} or another library's, if the element has one. */
  static @Nullable Class<? extends Annotation> injectMark(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (Set.of("Inject", "Autowired").contains(annotation.annotationType().getSimpleName())) {
        return annotation.annotationType();
      }
    }
    return null;
  }

  /** Tells whether an annotation is marked by one of these simple names, from any library. */
  static boolean isMarked(Annotation annotation, String... names) {
    return Arrays.stream(annotation.annotationType().getDeclaredAnnotations())
        .anyMatch(mark -> List.of(names).contains(mark.annotationType().getSimpleName()));
  }

  /** Tells whether a point's value is good for any request, if need be through a proxy. */
  static boolean suitsAnyRequest(AnnotatedElement point) {
    return point.isAnnotationPresent(Context.class)
        || point.isAnnotationPresent(Uri.class)
        || rawType(point) == org.glassfish.hk2.api.Factory.class;
  }

  static Class<?> rawType(AnnotatedElement point) {
    return point instanceof Field field ? field.getType() : parameter(point).getType();
  }

  static Type type(AnnotatedElement point) {
    return point instanceof Field field
        ? field.getGenericType()
        : parameter(point).getParameterizedType();
  }

  private static Parameter parameter(AnnotatedElement point) {
    return point instanceof Method setter ? setter.getParameters()[0] : (Parameter) point;
  }

  static List<Annotation> qualifiers(AnnotatedElement point) {
    return Arrays.stream(point.getDeclaredAnnotations())
        .filter(each -> isMarked(each, "Qualifier", "BindingAnnotation"))
        .toList();
  }

  /** Names a point as a line of a problem's path. */
  static String describe(AnnotatedElement point) {
    Member member = point instanceof Parameter p ? p.getDeclaringExecutable() : (Member) point;
    return "@"
        + Objects.requireNonNull(annotation(point, ANNOTATIONS)).getSimpleName()
        + " "
        + rawType(point).getSimpleName()
        + " in "
        + member.getDeclaringClass().getSimpleName()
        + (member instanceof Constructor ? "'s constructor" : "." + member.getName());
  }
}
