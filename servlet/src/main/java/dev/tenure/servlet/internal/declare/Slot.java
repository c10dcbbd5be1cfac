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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A handler's parameter or a record's component, which is filled from the request.
 *
 * @param ownName its name in the source code, if that was compiled in
 * @param site how messages point to it
 */
record Slot(
    AnnotatedElement element, Type type, boolean nullable, @Nullable String ownName, String site) {
  /**
   * What an annotation says.
   *
   * @param source null for the body
   */
  record Mark(@Nullable Source source, String name) {}

  static Slot of(HandlerMethod handler, int position) {
    Parameter parameter = handler.method().getParameters()[position];
    return new Slot(
        parameter,
        handler.controller().memberType(parameter.getParameterizedType()),
        Absence.isNullable(parameter, parameter.getAnnotatedType()),
        parameter.isNamePresent() ? parameter.getName() : null,
        "parameter " + (position + 1) + " of " + handler);
  }

  static Slot of(RecordComponent component, Type record) {
    return new Slot(
        component,
        record instanceof Class<?>
            ? component.getGenericType()
            : Key.of(record).memberType(component.getGenericType()),
        Absence.isNullable(component.getAccessor(), component.getAnnotatedType()),
        component.getName(),
        "component " + component.getName() + " of " + GenericType.name(record));
  }

  static List<Mark> marks(AnnotatedElement element) {
    List<Mark> marks = new ArrayList<>();
    for (Annotation annotation : element.getAnnotations()) {
      if (annotation instanceof PathParam path) {
        marks.add(new Mark(Source.PATH, path.value()));
      } else if (annotation instanceof QueryParam query) {
        marks.add(new Mark(Source.QUERY, query.value()));
      } else if (annotation instanceof FormParam form) {
        marks.add(new Mark(Source.FORM, form.value()));
      } else if (annotation instanceof HeaderParam header) {
        marks.add(new Mark(Source.HEADER, header.value()));
      } else if (annotation instanceof CookieParam cookie) {
        marks.add(new Mark(Source.COOKIE, cookie.value()));
      } else if (annotation instanceof Body) {
        marks.add(new Mark(null, ""));
      }
    }
    return marks;
  }

  Shape shape() {
    Class<?> raw = GenericType.raw(type);
    if (raw == Optional.class) {
      return Shape.OPTIONAL;
    }
    if (raw == List.class) {
      return Shape.LIST;
    }
    return nullable && !raw.isPrimitive() ? Shape.NULLABLE : Shape.REQUIRED;
  }

  /** Returns the type of each value. */
  Type valueType() {
    return shape().wraps() ? GenericType.element(type) : type;
  }

  @Nullable String defaultText() {
    DefaultValue value = element.getAnnotation(DefaultValue.class);
    return value == null ? null : value.value();
  }
}
