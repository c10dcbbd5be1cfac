package dev.tenure.config.internal.plan;

import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Targets.Target;
import dev.tenure.config.internal.support.Adapters;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Plans a method as a value. */
final class Functions {
  private static final List<Class<?>> ACTIONS =
      List.of(Runnable.class, Consumer.class, BiConsumer.class);
  private static final List<Class<?>> FUNCTIONS =
      List.of(Supplier.class, Function.class, BiFunction.class);
  private static final List<Class<?>> CHECKED_ACTIONS =
      List.of(Fn.Do1.class, Fn.Do2.class, Fn.Do3.class, Fn.Do4.class, Fn.Do5.class);
  private static final List<Class<?>> CHECKED_FUNCTIONS =
      List.of(Fn.Of0.class, Fn.Of1.class, Fn.Of2.class, Fn.Of3.class, Fn.Of4.class, Fn.Of5.class);

  private Functions() {}

  /** Finds the overload that fits a functional interface. */
  static Value.Function as(Type shape, Target target, Site site) throws Mistake {
    if (Adapters.abstractMethod(Generics.raw(shape)).isEmpty()) {
      throw site.mistake(
          "wrong-type",
          "Expected " + Generics.name(shape) + ", but found the method " + target.name() + ".",
          "A method fits only a functional interface. To pass its result, make it a service's factory.");
    }
    List<Executable> fitting =
        target.overloads().stream()
            .filter(m -> Adapters.fits(Key.of(shape), Key.of(target.owner()), (Method) m))
            .toList();
    if (fitting.isEmpty()) {
      throw site.mistake(
          "wrong-type",
          target.name() + " does not fit " + Generics.name(shape) + ".",
          Members.listing(target.overloads()),
          "Its parameters, result and checked exceptions must suit "
              + Members.describe(Adapters.abstractMethod(Generics.raw(shape)).orElseThrow())
              + ".");
    }
    return function(shape, target, Overloads.mostSpecific(target.with(fitting), site), site);
  }

  /** Gives a method that has no overloads the interface that is nearest to its signature. */
  static Value.Function natural(Target target, Site site) throws Mistake {
    Executable method =
        Overloads.only(target, "Add as, with a functional interface, or a signature.", site);
    List<Type> arguments = new ArrayList<>(Generics.parameters(target.owner(), method));
    int count = arguments.size();
    boolean action = target.result(method) == void.class;
    if (!action) {
      arguments.add(target.result(method));
    }
    Class<?> raw;
    if (count <= 2 && !Targets.throwsChecked(method)) {
      raw = (action ? ACTIONS : FUNCTIONS).get(count);
    } else if (count <= 5 && !(action && count == 0)) {
      raw = action ? CHECKED_ACTIONS.get(count - 1) : CHECKED_FUNCTIONS.get(count);
      Class<?>[] thrown = method.getExceptionTypes();
      arguments.add(
          !Targets.throwsChecked(method)
              ? RuntimeException.class
              : thrown.length == 1 && Exception.class.isAssignableFrom(thrown[0])
                  ? thrown[0]
                  : Exception.class);
    } else {
      throw site.mistake(
          "invalid",
          "No standard interface fits " + Members.describe(method) + ".",
          "Add a type, with a functional interface.");
    }
    return as(
        Generics.parameterized(raw, arguments.stream().map(Generics::boxed).toList()),
        target.with(List.of(method)),
        site);
  }

  private static Value.Function function(Type shape, Target target, Executable method, Site site)
      throws Mistake {
    Target chosen = target.choose(method, site);
    return new Value.Function(
        shape, chosen.owner(), chosen.receiver(), (Method) chosen.overloads().get(0));
  }
}
