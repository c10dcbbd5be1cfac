package dev.tenure.intercept;

import static java.util.Objects.requireNonNull;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Wirings that run code around the methods of the objects that Tenure constructs.
 *
 * <pre>{@code
 * Container.of(new AppWiring(), Interceptors.of(Timing.class, Retrying.class));
 * }</pre>
 *
 * <p>Tenure constructs a subclass, so a call on {@code this} is intercepted too. Exceptions pass
 * unchanged. A class with nothing to intercept is left as it is.
 *
 * <p>An interceptor class has an {@code @AroundInvoke} method, and is a dependency of each object
 * that it intercepts, with a lifetime of its own. All the wirings of a container and its parents
 * make one chain: interceptor classes by rising {@code @Priority}, then those without one, ties in
 * the order of listing; and inside them, what the {@link Chooser}s gave.
 */
public final class Interceptors {
  private Interceptors() {}

  /**
   * Applies each interceptor to the methods that have all of its {@code @InterceptorBinding}
   * annotations, themselves or through their class. Such an annotation that could not take effect
   * is a problem at start-up.
   */
  public static Wiring of(Class<?>... interceptors) {
    return new Listed(null, List.of(interceptors));
  }

  /**
   * Applies interceptors to the methods that a predicate accepts.
   *
   * @param methods is given each class that Tenure constructs, other than an interceptor, with each
   *     method that can be overridden. A match in a class that cannot be subclassed is a problem.
   *     It is also given the other methods that have annotations, and a match there is a warning.
   */
  public static Wiring where(BiPredicate<Class<?>, Method> methods, Class<?>... interceptors) {
    return new Listed(requireNonNull(methods, "methods"), List.of(interceptors));
  }

  /**
   * Applies ready objects, for a bridge from another framework. Unlike interceptor classes, they
   * also see the calls that a constructor makes.
   */
  public static Wiring chosenBy(Chooser chooser) {
    return new Chosen(requireNonNull(chooser, "chooser"));
  }

  /** Says what runs around a method. It is asked when a class is linked, on any thread. */
  @FunctionalInterface
  public interface Chooser {
    /**
     * Returns what is to run around a method, outermost first, or an empty list.
     *
     * @param binding the key that the object is built for
     * @param type the class that is built
     * @param method one that can be overridden, declared or inherited; never a bridge or {@code
     *     finalize}
     */
    List<Around> choose(Key<?> binding, Class<?> type, Method method);

    /**
     * Returns whether to be asked about a class's methods at all. Declining spares start-up the
     * listing of them.
     */
    default boolean considers(Key<?> binding, Class<?> type) {
      return true;
    }
  }

  /** Code around a method. Tenure neither injects nor closes it, and calls it on any thread. */
  @FunctionalInterface
  public interface Around {
    /**
     * Returns the method's result. Whatever is thrown reaches the caller unchanged.
     *
     * @param call may proceed any number of times; its parameters are the live array
     */
    @Nullable Object invoke(InvocationContext call) throws Exception;
  }

  private record Listed(@Nullable BiPredicate<Class<?>, Method> methods, List<Class<?>> classes)
      implements Wiring {
    @Override
    public void declare(Binder binder) {
      List<Interception.Listing> listings = new ArrayList<>();
      for (Class<?> type : classes) {
        try {
          InterceptorClass interceptor = InterceptorClass.read(type);
          if (methods == null) {
            interceptor.requireBinding();
            interceptor.bindingTypes().forEach(binder::acknowledge);
          }
          binder.require(Key.of(type));
          listings.add(new Interception.Listing(interceptor, methods));
        } catch (WiringException e) {
          e.problems().forEach(binder::report);
        }
      }
      binder.subclass(new Interception(listings, List.of()));
    }
  }

  private record Chosen(Chooser chooser) implements Wiring {
    @Override
    public void declare(Binder binder) {
      binder.subclass(new Interception(List.of(), List.of(chooser)));
    }
  }
}
