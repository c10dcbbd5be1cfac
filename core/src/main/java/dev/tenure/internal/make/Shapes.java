package dev.tenure.internal.make;

import dev.tenure.CallbackException;
import dev.tenure.Key;
import dev.tenure.internal.reflect.Types;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Implements an interface of the user's, for currying and assisted factories. */
public final class Shapes {
  private Shapes() {}

  /** Returns the methods that an implementation must provide. */
  public static List<Method> abstractMethods(Key<?> shape) throws Unusable {
    if (!shape.rawType().isInterface() || shape.rawType().isSealed()) {
      throw new Unusable(
          shape + " is not an interface that Tenure can implement.",
          "Use an interface that is not sealed.");
    }
    return Arrays.stream(shape.rawType().getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isObjectMethod(method))
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  /** Returns an object whose abstract methods pass their arguments to makers. */
  public static Object implement(Class<?> shape, Map<Method, Maker> bodies) {
    InvocationHandler handler =
        (proxy, method, given) -> {
          Object[] arguments = given == null ? new Object[0] : given;
          Maker body = bodies.get(method);
          if (body != null) {
            return call(body, method, arguments);
          } else if (method.isDefault()) {
            return callDefault(proxy, method, arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> Types.name(shape) + " implemented by Tenure";
          };
        };
    return Proxy.newProxyInstance(shape.getClassLoader(), new Class<?>[] {shape}, handler);
  }

  private static @Nullable Object call(Maker body, Method method, Object[] arguments)
      throws Throwable {
    try {
      return body.make(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      boolean declared =
          Arrays.stream(method.getExceptionTypes()).anyMatch(type -> type.isInstance(checked));
      throw declared
          ? checked
          : new CallbackException(Site.name(method) + " failed: " + checked, checked);
    }
  }

  private static @Nullable Object callDefault(Object proxy, Method method, Object[] arguments)
      throws Throwable {
    Class<?> owner = method.getDeclaringClass();
    Module tenure = Shapes.class.getModule();
    if (!owner.getModule().isOpen(owner.getPackageName(), tenure)) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    // Unlike invokeDefault, this also reaches an interface that is not public.
    tenure.addReads(owner.getModule());
    return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
        .unreflectSpecial(method, owner)
        .asFixedArity()
        .bindTo(proxy)
        .invokeWithArguments(arguments);
  }

  private static boolean isObjectMethod(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }
}
