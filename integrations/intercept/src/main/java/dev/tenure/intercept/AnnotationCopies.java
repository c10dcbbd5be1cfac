package dev.tenure.intercept;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.stream.Stream;
import net.bytebuddy.implementation.attribute.MethodAttributeAppender;
import net.bytebuddy.implementation.attribute.TypeAttributeAppender;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Repeats annotations on a subclass, for the frameworks that read them from an object's class. Byte
 * Buddy's own copying would need the annotations' packages opened to it.
 */
final class AnnotationCopies {
  private AnnotationCopies() {}

  static TypeAttributeAppender of(Class<?> type) {
    return (visitor, subclass, filter) ->
        copy(type.getDeclaredAnnotations(), name -> visitor.visitAnnotation(name, true));
  }

  static MethodAttributeAppender.Factory of(Method method) {
    MethodAttributeAppender appender =
        (visitor, override, filter) -> {
          copy(method.getDeclaredAnnotations(), name -> visitor.visitAnnotation(name, true));
          Annotation[][] parameters = method.getParameterAnnotations();
          for (int i = 0; i < parameters.length; i++) {
            int index = i;
            copy(parameters[i], name -> visitor.visitParameterAnnotation(index, name, true));
          }
        };
    return subclass -> appender;
  }

  private static void copy(Annotation[] annotations, Function<String, AnnotationVisitor> start) {
    for (Annotation annotation : annotations) {
      if (mayBeRepeated(annotation.annotationType())) {
        members(annotation, start.apply(Type.getDescriptor(annotation.annotationType())));
      }
    }
  }

  /**
   * Kotlin's metadata describes one class file. Jakarta Validation reads supertypes itself, and
   * refuses some repeats.
   */
  private static boolean mayBeRepeated(Class<? extends Annotation> type) {
    return !type.getName().equals("kotlin.Metadata")
        && !isOfValidation(type)
        && Stream.of(Annotations.repeatedIn(type).getAnnotations())
            .noneMatch(meta -> isOfValidation(meta.annotationType()));
  }

  private static boolean isOfValidation(Class<?> type) {
    return type.getName().startsWith("jakarta.validation.");
  }

  private static void members(Annotation annotation, AnnotationVisitor out) {
    for (Method member : Annotations.members(annotation.annotationType())) {
      value(member.getName(), Annotations.value(annotation, member), out);
    }
    out.visitEnd();
  }

  private static void value(@Nullable String name, Object value, AnnotationVisitor out) {
    if (value instanceof Annotation nested) {
      members(nested, out.visitAnnotation(name, Type.getDescriptor(nested.annotationType())));
    } else if (value instanceof Enum<?> constant) {
      out.visitEnum(name, Type.getDescriptor(constant.getDeclaringClass()), constant.name());
    } else if (value instanceof Class<?> type) {
      out.visit(name, Type.getType(type));
    } else if (value.getClass().isArray()) {
      AnnotationVisitor elements = out.visitArray(name);
      for (int i = 0; i < Array.getLength(value); i++) {
        value(null, Array.get(value, i), elements);
      }
      elements.visitEnd();
    } else {
      out.visit(name, value);
    }
  }
}
