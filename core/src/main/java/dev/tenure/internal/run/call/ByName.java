package dev.tenure.internal.run.call;

import dev.tenure.CallbackException;
import dev.tenure.Key;
import dev.tenure.internal.make.CallerArguments;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.MethodMaker;
import dev.tenure.internal.make.NamedMethods;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Shapes;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import dev.tenure.internal.run.failure.Failures;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.step.Plan;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Invokes and curries methods that are given by name. */
public final class ByName {
  private ByName() {}

  public static Invocation invocation(Plans plans, Object target, String name) {
    Key<?> type = Key.of(NamedMethods.classOf(target));
    try {
      Method method = NamedMethods.find(target, name);
      List<Need> needs = Need.ofParameters(method, type);
      List<Plan> parameters = new ArrayList<>();
      needs.forEach(need -> parameters.add(plans.toInvoke(need.key())));
      return new Invocation(parameters, needs, arguments -> call(method, target, arguments));
    } catch (Unusable e) {
      throw Refusals.unusable(e, type);
    }
  }

  private static @Nullable Object call(Method method, Object target, @Nullable Object[] arguments) {
    try {
      return MethodMaker.call(method, target, arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      Failures.keepInterrupt(checked);
      throw new CallbackException(Site.name(method) + " failed: " + checked, checked);
    }
  }

  /** Returns a plan, for one use, that implements {@code shape}. */
  public static Plan curry(Plans plans, Key<?> shape, Object target, String name) {
    Key<?> type = Key.of(NamedMethods.classOf(target));
    try {
      Method method = NamedMethods.find(target, name);
      Method front = functionalMethod(shape, method, type);
      List<Need> needs = Need.ofParameters(method, type);
      int[] positions =
          CallerArguments.match(front, shape, method, needs, warning -> plans.warn(warning, shape));
      List<Need> dependencies = new ArrayList<>();
      for (int i = 0; i < positions.length; i++) {
        if (positions[i] == CallerArguments.DEPENDENCY) {
          dependencies.add(needs.get(i));
        }
      }
      Maker curry =
          new Maker() {
            @Override
            public Object make(@Nullable Object[] resolved) {
              return Shapes.implement(
                  shape.rawType(), Map.of(front, new Curried(method, target, positions, resolved)));
            }
          };
      return plans.toMake(shape, dependencies, curry, List.of(), true);
    } catch (Unusable e) {
      throw Refusals.unusable(e, shape);
    }
  }

  private static Method functionalMethod(Key<?> shape, Method method, Key<?> owner)
      throws Unusable {
    List<Method> methods = Shapes.abstractMethods(shape);
    if (methods.size() != 1) {
      throw new Unusable(
          shape
              + " has "
              + methods.size()
              + " abstract methods, so it is not a functional interface.",
          "Use an interface with one.");
    }
    Type promised = shape.memberType(methods.get(0).getGenericReturnType());
    Type actual = owner.memberType(method.getGenericReturnType());
    if (promised != void.class && !Types.isAssignable(boxed(promised), boxed(actual))) {
      throw new Unusable(
          Site.name(methods.get(0))
              + " returns "
              + Types.name(promised)
              + ", but "
              + Site.name(method)
              + " returns "
              + Types.name(actual)
              + ".",
          "Make the two agree.");
    }
    return methods.get(0);
  }

  private static Type boxed(Type type) {
    return type instanceof Class<?> ? Types.forKey(type) : type;
  }

  private static final class Curried extends Maker {
    private final Method method;
    private final Object target;
    private final int[] positions;
    private final @Nullable Object[] resolved;

    Curried(Method method, Object target, int[] positions, @Nullable Object[] resolved) {
      this.method = method;
      this.target = target;
      this.positions = positions;
      this.resolved = resolved;
    }

    @Override
    public @Nullable Object make(@Nullable Object[] given) throws Throwable {
      @Nullable Object[] arguments = new Object[positions.length];
      int next = 0;
      for (int i = 0; i < positions.length; i++) {
        arguments[i] =
            positions[i] == CallerArguments.DEPENDENCY ? resolved[next++] : given[positions[i]];
      }
      return MethodMaker.call(method, target, arguments);
    }
  }
}
