package dev.tenure.servlet.internal.declare;

import dev.tenure.Key;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.CookieParam;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.internal.convert.Absence;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A handler's parameter or a record's component, which is filled from the request.
 *
 * @param ownName its name in the source code, if that was compiled in
 * @param site how messages point to it
 */
record Slot(
    String route,
    HandlerMethod handler,
    AnnotatedElement element,
    Type type,
    boolean nullable,
    @Nullable String ownName,
    String site) {
  /** What an annotation for a named value says. */
  record Mark(Source source, String name) {}

  private static final Map<Class<?>, Function<Annotation, Mark>> NAMED =
      Map.of(
          PathParam.class, mark -> new Mark(Source.PATH, ((PathParam) mark).value()),
          QueryParam.class, mark -> new Mark(Source.QUERY, ((QueryParam) mark).value()),
          FormParam.class, mark -> new Mark(Source.FORM, ((FormParam) mark).value()),
          HeaderParam.class, mark -> new Mark(Source.HEADER, ((HeaderParam) mark).value()),
          CookieParam.class, mark -> new Mark(Source.COOKIE, ((CookieParam) mark).value()));

  static Slot of(String route, HandlerMethod handler, int position) {
    Parameter parameter = handler.method().getParameters()[position];
    return new Slot(
        route,
        handler,
        parameter,
        handler.controller().memberType(parameter.getParameterizedType()),
        Absence.isNullable(parameter, parameter.getAnnotatedType()),
        parameter.isNamePresent() ? parameter.getName() : null,
        "parameter " + (position + 1) + " of " + handler);
  }

  /** Returns a component of the record that this is. */
  Slot component(RecordComponent component) {
    return new Slot(
        route,
        handler,
        component,
        type instanceof Class<?>
            ? component.getGenericType()
            : Key.of(type).memberType(component.getGenericType()),
        Absence.isNullable(component.getAccessor(), component.getAnnotatedType()),
        component.getName(),
        "component " + component.getName() + " of " + GenericType.name(type));
  }

  static boolean isBuiltIn(Class<?> annotation) {
    return annotation == Body.class || NAMED.containsKey(annotation);
  }

  /** Returns the annotations that say where a value comes from: Tenure's, and the user's own. */
  static List<Annotation> sources(AnnotatedElement element, Set<Class<?>> own) {
    List<Annotation> sources = new ArrayList<>();
    for (Annotation annotation : element.getAnnotations()) {
      if (isBuiltIn(annotation.annotationType()) || own.contains(annotation.annotationType())) {
        sources.add(annotation);
      }
    }
    return sources;
  }

  /** Returns null for an annotation that names no value. */
  static @Nullable Mark mark(Annotation source) {
    Function<Annotation, Mark> mark = NAMED.get(source.annotationType());
    return mark == null ? null : mark.apply(source);
  }

  Shape shape() {
    Class<?> raw = GenericType.raw(type);
    if (raw == Optional.class) {
      return Shape.OPTIONAL;
    }
    return nullable && !raw.isPrimitive() ? Shape.NULLABLE : Shape.REQUIRED;
  }

  /** Returns the type inside any {@code Optional}. */
  Type presentType() {
    return shape() == Shape.OPTIONAL ? GenericType.element(type) : type;
  }

  @Nullable String defaultText() {
    DefaultValue value = element.getAnnotation(DefaultValue.class);
    return value == null ? null : value.value();
  }
}
