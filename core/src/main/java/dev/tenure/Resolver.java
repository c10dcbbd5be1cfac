package dev.tenure;

import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives out objects: a {@link Container} or a {@link Scope}. Safe for use by many threads.
 *
 * <p>What a scope builds belongs to that scope. What a container builds outside any scope belongs
 * to the caller, singletons apart. An injected {@code Resolver} is the scope that builds the
 * object, or the container where there is none, as in a singleton.
 */
public interface Resolver {
  /** Like {@link #resolve(Key)}. */
  <T> T resolve(Class<T> type);

  /**
   * Returns the object for a key.
   *
   * @throws ResolveException if the key is not in the graph, or building fails
   */
  <T> T resolve(Key<T> key);

  /**
   * Returns the object of the binding with this name, whose type is {@code type} or a subtype.
   *
   * @throws ResolveException with the code {@code missing} if no binding has the name, and {@code
   *     wrong-type} if none of that name has the type
   */
  default <T> T resolve(String name, Class<T> type) {
    return resolve(Key.of(type, name));
  }

  /** Like {@link #find(Key)}. */
  default <T> Optional<T> find(Class<T> type) {
    return find(Key.of(type));
  }

  /**
   * Like {@link #resolve(Key)}, but empty if nothing is bound to the key, its object is {@linkplain
   * Binding#mayBeAbsent absent}, or the scope was not given it. A failure to build is still thrown.
   */
  <T> Optional<T> find(Key<T> key);

  /** Like {@link #provider(Key)}. */
  default <T> Provider<T> provider(Class<T> type) {
    return provider(Key.of(type));
  }

  /**
   * Returns a provider that resolves a key from this resolver on each call.
   *
   * @throws ResolveException now, if the key is not in the graph
   */
  <T> Provider<T> provider(Key<T> key);

  /**
   * Calls a function with a dependency, and returns its result.
   *
   * <p>What was built for the call alone has its {@code onSuccess} hooks run if the function
   * returns, and is closed either way. On a container, the call has a scope of its own. A parameter
   * may be an unbound record, or an unbound class with {@code @Inject} members, which is filled
   * from the container.
   *
   * @throws ResolveException if a dependency cannot be had; the function has not run
   * @throws X the function's own exception, unchanged
   */
  default <A, R extends @Nullable Object, X extends Exception> R invoke(
      Class<A> a, Fn.Of1<? super A, ? extends R, X> function) throws X {
    return invoke(List.of(Key.of(a)), all -> function.apply(at(all, 0, a)));
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with two dependencies. */
  default <A, B, R extends @Nullable Object, X extends Exception> R invoke(
      Class<A> a, Class<B> b, Fn.Of2<? super A, ? super B, ? extends R, X> function) throws X {
    return invoke(
        List.of(Key.of(a), Key.of(b)), all -> function.apply(at(all, 0, a), at(all, 1, b)));
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with three dependencies. */
  default <A, B, C, R extends @Nullable Object, X extends Exception> R invoke(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Fn.Of3<? super A, ? super B, ? super C, ? extends R, X> function)
      throws X {
    return invoke(
        List.of(Key.of(a), Key.of(b), Key.of(c)),
        all -> function.apply(at(all, 0, a), at(all, 1, b), at(all, 2, c)));
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with four dependencies. */
  default <A, B, C, D, R extends @Nullable Object, X extends Exception> R invoke(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Fn.Of4<? super A, ? super B, ? super C, ? super D, ? extends R, X> function)
      throws X {
    return invoke(
        List.of(Key.of(a), Key.of(b), Key.of(c), Key.of(d)),
        all -> function.apply(at(all, 0, a), at(all, 1, b), at(all, 2, c), at(all, 3, d)));
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with five dependencies. */
  default <A, B, C, D, E, R extends @Nullable Object, X extends Exception> R invoke(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Class<E> e,
      Fn.Of5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends R, X> function)
      throws X {
    return invoke(
        List.of(Key.of(a), Key.of(b), Key.of(c), Key.of(d), Key.of(e)),
        all ->
            function.apply(
                at(all, 0, a), at(all, 1, b), at(all, 2, c), at(all, 3, d), at(all, 4, e)));
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with any number of keys. */
  <R extends @Nullable Object, X extends Exception> R invoke(
      List<? extends Key<?>> keys, Fn.Of1<Dependencies, ? extends R, X> function) throws X;

  /**
   * Like {@link #invoke(Class, Fn.Of1)}, for the one method of {@code target} with this name. A
   * {@code Class} as the target names a static method.
   *
   * @return the method's result, or null if it has none
   * @throws CallbackException around a checked exception of the method; others pass unchanged
   */
  @Nullable Object invoke(Object target, String method);

  /** Like {@link #invoke(Class, Fn.Of1)}, with one dependency and no result. */
  default <A, X extends Exception> void run(Class<A> a, Fn.Do1<? super A, X> action) throws X {
    invoke(
        a,
        (vA) -> {
          action.accept(vA);
          return true;
        });
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with two dependencies and no result. */
  default <A, B, X extends Exception> void run(
      Class<A> a, Class<B> b, Fn.Do2<? super A, ? super B, X> action) throws X {
    invoke(
        a,
        b,
        (vA, vB) -> {
          action.accept(vA, vB);
          return true;
        });
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with three dependencies and no result. */
  default <A, B, C, X extends Exception> void run(
      Class<A> a, Class<B> b, Class<C> c, Fn.Do3<? super A, ? super B, ? super C, X> action)
      throws X {
    invoke(
        a,
        b,
        c,
        (vA, vB, vC) -> {
          action.accept(vA, vB, vC);
          return true;
        });
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with four dependencies and no result. */
  default <A, B, C, D, X extends Exception> void run(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Fn.Do4<? super A, ? super B, ? super C, ? super D, X> action)
      throws X {
    invoke(
        a,
        b,
        c,
        d,
        (vA, vB, vC, vD) -> {
          action.accept(vA, vB, vC, vD);
          return true;
        });
  }

  /** Like {@link #invoke(Class, Fn.Of1)}, with five dependencies and no result. */
  default <A, B, C, D, E, X extends Exception> void run(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Class<E> e,
      Fn.Do5<? super A, ? super B, ? super C, ? super D, ? super E, X> action)
      throws X {
    invoke(
        a,
        b,
        c,
        d,
        e,
        (vA, vB, vC, vD, vE) -> {
          action.accept(vA, vB, vC, vD, vE);
          return true;
        });
  }

  /**
   * Returns a functional interface that calls a method of {@code target}. The interface's
   * parameters go to the method's parameters of the same type and qualifier. The method's other
   * parameters are dependencies, resolved once, now. A {@code Class} as the target names a static
   * method.
   *
   * @throws ResolveException if the two do not fit, or a dependency cannot be had
   */
  default <F> F curry(Class<F> shape, Object target, String method) {
    return curry(Key.of(shape), target, method);
  }

  /** Like {@link #curry(Class, Object, String)}, for a generic interface. */
  <F> F curry(Key<F> shape, Object target, String method);

  /** Fills the {@code @Inject} fields and methods of an object, which stays the caller's. */
  <T> T inject(T object);

  /**
   * Like {@link #inject}, and also for what the object already holds, at any depth: fields, arrays,
   * collections, map values and optionals. Each object is injected once.
   */
  <T> T injectDeep(T object);

  /** Like {@link #create(Key)}. */
  default <T> T create(Class<T> type) {
    return create(Key.of(type));
  }

  /**
   * Builds a new object whatever its lifetime: as its binding says, or else by its constructor. Its
   * dependencies keep their lifetimes.
   */
  <T> T create(Key<T> key);

  /**
   * Opens a scope, which the caller must close. On a scope, it is a nested one, which sees this
   * one's supplied values and has per-request objects of its own. The new scope is current on this
   * thread until it is closed or {@linkplain Scope#detach detached}.
   *
   * @throws IllegalStateException if this resolver is closed
   */
  Scope openScope();

  // Class.cast would refuse the boxed value of a primitive class.
  @SuppressWarnings({"unchecked", "UnusedVariable"})
  private static <T> T at(Dependencies all, int index, Class<T> type) {
    return (T) all.get(index);
  }
}
