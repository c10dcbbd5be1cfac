package dev.tenure;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A method that a framework calls many times, such as a route's handler. Its receiver and most of
 * its parameters are dependencies; the caller supplies the rest. Pass it to {@link
 * Binder#require(Call)}, then get its plan from {@link Container#invoker}.
 *
 * <p>Immutable, and equal only to itself.
 */
public final class Call {
  private final String name;
  private final Key<?> receiver;
  private final Method method;
  private final List<Integer> supplied;
  private final @Nullable Body body;

  private Call(
      String name, Key<?> receiver, Method method, List<Integer> supplied, @Nullable Body body) {
    this.body = body;
    this.name = name;
    this.receiver = receiver;
    this.method = method;
    this.supplied = supplied;
  }

  /**
   * Describes a call.
   *
   * @param name how messages and the graph name it, such as {@code POST /send}
   * @param receiver the object to call; not resolved for a static method
   * @param method a method of the receiver's type
   * @param supplied the positions, counted from 0, of the parameters that the caller supplies
   */
  public static Call of(String name, Key<?> receiver, Method method, Set<Integer> supplied) {
    if (!method.getDeclaringClass().isAssignableFrom(receiver.rawType())) {
      throw new IllegalArgumentException(receiver + " has no method " + method + ".");
    }
    for (int position : supplied) {
      if (position < 0 || position >= method.getParameterCount()) {
        throw new IllegalArgumentException(method + " has no parameter at " + position + ".");
      }
    }
    return new Call(name, receiver, method, List.copyOf(new TreeSet<>(supplied)), null);
  }

  /**
   * Returns a call that resolves the same objects, and hands them to a body in place of the method.
   * Supplied arguments reach the body unchecked.
   */
  public Call through(Body body) {
    return new Call(name, receiver, method, supplied, Objects.requireNonNull(body, "body"));
  }

  /** Returns the body given to {@link #through}. */
  public Optional<Body> body() {
    return Optional.ofNullable(body);
  }

  /** Returns the name used in messages. */
  public String name() {
    return name;
  }

  /** Returns the key of the object to call. */
  public Key<?> receiver() {
    return receiver;
  }

  /** Returns the method to call. */
  public Method method() {
    return method;
  }

  /** Returns the positions of the parameters that the caller supplies, in ascending order. */
  public List<Integer> supplied() {
    return supplied;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Stands in for a call's method, so as to check or complete its arguments first. */
  @FunctionalInterface
  public interface Body {
    /**
     * Calls the method, usually.
     *
     * @param receiver null for a static method
     * @param arguments one for each of the method's parameters, in an array of the body's own
     */
    @Nullable Object run(Scope scope, @Nullable Object receiver, @Nullable Object[] arguments)
        throws Exception;
  }

  /** The plan of a call in one container. Safe for use by many threads. */
  public interface Invoker {
    /**
     * Resolves the receiver and the dependencies, and calls the method, with the scope current.
     *
     * <p>What is built belongs to the scope, since the result may still need it. The caller ends
     * the work with {@link Scope#succeed}, which first runs this call's {@code afterUse} hooks, or
     * with {@link Scope#fail}.
     *
     * @param scope a scope of this invoker's container
     * @param arguments one value for each {@linkplain Call#supplied supplied} position
     * @param beforeMethod if not null, runs when all is resolved, just before the method
     * @return the method's result, or null if it has none
     * @throws IllegalArgumentException if an argument does not fit its parameter
     * @throws ResolveException if a dependency cannot be had; the method has not run
     * @throws Exception the method's own exception, unchanged
     */
    @Nullable Object invoke(
        Scope scope, @Nullable Object[] arguments, @Nullable Runnable beforeMethod)
        throws Exception;
  }
}
