package dev.tenure.intercept;

import static java.util.stream.Collectors.toSet;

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
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Type;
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

  /** Returns the names of the members that have a {@code @Nonbinding}. */
  static Set<String> nonbinding(Class<? extends Annotation> type) {
    return members(type).stream()
        .filter(member -> isMarked(member, "Nonbinding"))
        .map(Method::getName)
        .collect(toSet());
  }

  /**
   * Whether a method has an annotation of this simple name. Reflection hides one that is not
   * retained or whose class is absent, as CDI's usually are, so the class file is read too.
   */
  static boolean isMarked(Method method, String simpleName) {
    if (Stream.of(method.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getSimpleName().equals(simpleName))) {
      return true;
    }
    Class<?> owner = method.getDeclaringClass();
    MarkFinder finder = new MarkFinder(method, simpleName);
    try (InputStream bytes =
        owner.getResourceAsStream("/" + Type.getInternalName(owner) + ".class")) {
      if (bytes != null) {
        OpenedClassReader.of(bytes.readAllBytes(), true).accept(finder, ClassReader.SKIP_CODE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return finder.found;
  }

  private static final class MarkFinder extends ClassVisitor {
    private final Method method;
    private final String simpleName;
    private boolean found;

    MarkFinder(Method method, String simpleName) {
      super(OpenedClassReader.ASM_API);
      this.method = method;
      this.simpleName = simpleName;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if (!name.equals(method.getName()) || !descriptor.equals(Type.getMethodDescriptor(method))) {
        return null;
      }
      return new MethodVisitor(OpenedClassReader.ASM_API) {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
          found |= annotation.replace('$', '/').endsWith("/" + simpleName + ";");
          return null;
        }
      };
    }
  }
}
