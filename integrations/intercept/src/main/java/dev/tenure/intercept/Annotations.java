package dev.tenure.intercept;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** Reads annotations and their members. */
final class Annotations {
  private Annotations() {}

  /** Returns those that are present, with repeated ones taken out of their containers. */
  static List<Annotation> on(AnnotatedElement element) {
    List<Annotation> found = new ArrayList<>();
    for (Annotation annotation : element.getAnnotations()) {
      found.addAll(List.of(element.getAnnotationsByType(repeatedIn(annotation.annotationType()))));
    }
    return found.stream().distinct().toList();
  }

  /** Returns the type that a container holds; any other type stands for itself. */
  static Class<? extends Annotation> repeatedIn(Class<? extends Annotation> type) {
    for (Method member : members(type)) {
      Class<?> element = member.getReturnType().getComponentType();
      Repeatable repeatable = element == null ? null : element.getAnnotation(Repeatable.class);
      if (element != null && repeatable != null && repeatable.value() == type) {
        return element.asSubclass(Annotation.class);
      }
    }
    return type;
  }

  static List<Method> members(Class<? extends Annotation> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .toList();
  }

  /** Asks the proxy's handler, which needs no access to the annotation's own package. */
  static Object value(Annotation annotation, Method member) {
    try {
      return Proxy.getInvocationHandler(annotation).invoke(annotation, member, null);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns the names of the members that have a {@code @Nonbinding}. Reflection hides that one
   * when the CDI API is absent, as it usually is, so the class file is read too.
   */
  static Set<String> nonbinding(Class<? extends Annotation> type) {
    Set<String> names = new HashSet<>();
    List<Method> members = members(type);
    for (Method member : members) {
      for (Annotation mark : member.getAnnotations()) {
        if (mark.annotationType().getSimpleName().equals("Nonbinding")) {
          names.add(member.getName());
        }
      }
    }
    if (names.isEmpty() && !members.isEmpty()) {
      String file = "/" + type.getName().replace('.', '/') + ".class";
      try (InputStream bytes = type.getResourceAsStream(file)) {
        if (bytes != null) {
          OpenedClassReader.of(bytes.readAllBytes(), true)
              .accept(new NonbindingFinder(names), ClassReader.SKIP_CODE);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return names;
  }

  private static final class NonbindingFinder extends ClassVisitor {
    private final Set<String> names;

    NonbindingFinder(Set<String> names) {
      super(OpenedClassReader.ASM_API);
      this.names = names;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new MethodVisitor(OpenedClassReader.ASM_API) {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
          if (annotation.endsWith("/Nonbinding;")) {
            names.add(name);
          }
          return null;
        }
      };
    }
  }
}
