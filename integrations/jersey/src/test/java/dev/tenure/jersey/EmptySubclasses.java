package dev.tenure.jersey;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Subclasser;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javassist.ClassPool;
import javassist.CtClass;

/** Has Tenure build generated subclasses, as interception does. They have no annotations. */
final class EmptySubclasses implements Subclasser {
  private final List<Class<?>> types;
  private final Map<Class<?>, Class<?>> made = new ConcurrentHashMap<>();

  EmptySubclasses(Class<?>... types) {
    this.types = List.of(types);
  }

  @Override
  public Optional<Subclass> subclass(
      Key<?> binding, Constructor<?> constructor, Consumer<Problem> warnings) {
    return Optional.<Class<?>>of(constructor.getDeclaringClass())
        .filter(types::contains)
        .map(type -> made.computeIfAbsent(type, EmptySubclasses::generate))
        .map(subclass -> new Subclass(subclass.getDeclaredConstructors()[0], List.of()));
  }

  private static Class<?> generate(Class<?> type) {
    try {
      ClassPool pool = new ClassPool(true);
      CtClass subclass = pool.makeClass(type.getName() + "Generated", pool.get(type.getName()));
      return MethodHandles.lookup().defineClass(subclass.toBytecode());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
