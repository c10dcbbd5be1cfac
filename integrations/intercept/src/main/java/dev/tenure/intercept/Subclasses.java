package dev.tenure.intercept;

import dev.tenure.Key;
import dev.tenure.Subclasser.Subclass;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Defines the subclasses. They are hidden classes: their chains are constants, they can call a
 * private constructor, and they are unloaded with their container even if the loader lives on.
 */
final class Subclasses {
  private static final String SUFFIX = "$$Intercepted";

  private record Shape(Constructor<?> constructor, List<Advice> advised, String mark) {}

  /** Spares each child container a class of its own. A class keeps its entry, by its class data. */
  private final Map<Shape, WeakReference<Class<?>>> defined =
      Collections.synchronizedMap(new WeakHashMap<>());

  static boolean isGenerated(Class<?> type) {
    return type.isHidden() && type.getName().contains(SUFFIX + "/");
  }

  Subclass of(Constructor<?> constructor, List<Advice> advised, String mark) {
    List<Class<?>> held =
        advised.stream()
            .flatMap(advice -> advice.classes().stream())
            .<Class<?>>map(InterceptorClass::type)
            .distinct()
            .toList();
    Shape shape = new Shape(constructor, advised, mark);
    WeakReference<Class<?>> known = defined.get(shape);
    Class<?> subclass = known == null ? null : known.get();
    if (subclass == null) {
      subclass = define(shape, held);
      defined.put(shape, new WeakReference<>(subclass));
    }
    return new Subclass(
        subclass.getDeclaredConstructors()[0], held.stream().<Key<?>>map(Key::of).toList());
  }

  private static Class<?> define(Shape shape, List<Class<?>> held) {
    try {
      List<Object> data = new ArrayList<>();
      List<Chain> chains = shape.advised.stream().map(each -> new Chain(each, held)).toList();
      for (Chain chain : chains) {
        data.add(chain.entry());
      }
      data.add(shape);
      Lookup subclass =
          Lookups.in(shape.constructor.getDeclaringClass())
              .defineHiddenClassWithClassData(
                  SubclassWriter.write(
                      shape.constructor,
                      shape.mark + SUFFIX,
                      held.size(),
                      shape.advised.stream().map(Advice::method).toList()),
                  List.copyOf(data),
                  false,
                  Lookup.ClassOption.NESTMATE);
      chains.forEach(chain -> chain.definedIn(subclass));
      return subclass.lookupClass();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
