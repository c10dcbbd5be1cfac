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
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.kotlin.KotlinClass;
import dev.tenure.servlet.internal.kotlin.KotlinDefaults;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A handler's parameter or a form's property, which is filled from the request.
 *
 * @param omissible whether Kotlin has a default for it
 * @param ownName its name in the source code, if that was compiled in
 * @param site how messages point to it
 */
record Slot(
    String route,
    HandlerMethod handler,
    AnnotatedElement element,
    Type type,
    boolean nullable,
    boolean omissible,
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
    return of(
        route,
        handler,
        parameter,
        position,
        handler.controller().memberType(parameter.getParameterizedType()),
        "parameter " + (position + 1) + " of " + handler);
  }

  private static Slot of(
      String route,
      HandlerMethod handler,
      Parameter parameter,
      int position,
      Type type,
      String site) {
    Executable member = parameter.getDeclaringExecutable();
    KotlinClass owner = KotlinClass.of(member.getDeclaringClass());
    List<KotlinClass.Parameter> known = owner == null ? List.of() : owner.parameters(member);
    if (known.isEmpty()) {
      boolean nullable = Absence.isNullable(parameter, parameter.getAnnotatedType());
      return new Slot(
          route,
          handler,
          parameter,
          type,
          nullable,
          false,
          parameter.isNamePresent() ? parameter.getName() : null,
          site);
    }
    KotlinClass.Parameter own = known.get(position);
    return new Slot(
        route,
        handler,
        parameter,
        type,
        own.nullable(),
        own.defaulted() && KotlinDefaults.of(member) != null,
        own.name(),
        site);
  }

  /** Returns a parameter of the constructor of the class that this is. */
  Slot parameter(Constructor<?> constructor, int position) {
    if (constructor.getDeclaringClass().isRecord()
        && KotlinClass.of(constructor.getDeclaringClass()) == null) {
      RecordComponent component = constructor.getDeclaringClass().getRecordComponents()[position];
      // An annotation that cannot stand on a component lands on the parameter alone.
      Parameter parameter = constructor.getParameters()[position];
      return new Slot(
          route,
          handler,
          sources(component, Set.of()).isEmpty() && !sources(parameter, Set.of()).isEmpty()
              ? parameter
              : component,
          memberType(component.getGenericType()),
          Absence.isNullable(component.getAccessor(), component.getAnnotatedType()),
          false,
          component.getName(),
          "component " + component.getName() + " of " + GenericType.name(type));
    }
    Parameter parameter = constructor.getParameters()[position];
    return of(
        route,
        handler,
        parameter,
        position,
        memberType(parameter.getParameterizedType()),
        "parameter " + (position + 1) + " of " + GenericType.name(type));
  }

  /** Returns a property of the bean that this is. A field that is sent empty clears a scalar. */
  Slot property(
      String name, AnnotatedElement annotated, Type declared, Predicate<Class<?>> isScalar) {
    Type own = memberType(declared);
    Class<?> raw = GenericType.raw(own);
    return new Slot(
        route,
        handler,
        annotated,
        own,
        raw != String.class && isScalar.test(raw),
        false,
        name,
        "property " + name + " of " + GenericType.name(type));
  }

  /** Returns this slot for the type inside its own. */
  Slot as(Type inner) {
    return new Slot(route, handler, element, inner, false, false, ownName, site);
  }

  private Type memberType(Type declared) {
    return Key.of(type).memberType(declared);
  }

  /** Turns what was read in this slot's {@link #shape} into what the parameter takes. */
  @Nullable Object argument(@Nullable Object read) {
    if (!omissible || !(read instanceof Optional<?> optional)) {
      return read;
    }
    return optional.isEmpty()
        ? KotlinDefaults.OMITTED
        : GenericType.raw(type) == Optional.class ? optional : optional.get();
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
    if (raw == Optional.class || omissible) {
      return Shape.OPTIONAL;
    }
    return nullable && !raw.isPrimitive() ? Shape.NULLABLE : Shape.REQUIRED;
  }

  /** Returns the type inside any {@code Optional}. */
  Type presentType() {
    return GenericType.raw(type) == Optional.class ? GenericType.element(type) : type;
  }

  @Nullable String defaultText() {
    DefaultValue value = element.getAnnotation(DefaultValue.class);
    return value == null ? null : value.value();
  }
}
