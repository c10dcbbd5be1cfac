package dev.tenure;

import java.lang.annotation.Annotation;
import java.util.function.Predicate;

/**
 * Collects the declarations of a {@link Wiring}. Their order matters only among the contributions
 * to one collection, the steps on one key, fallbacks and eager singletons. Not thread-safe.
 */
public interface Binder {
  /** Binds a type. With no {@code to...} call, its own constructor builds it. */
  default <T> Binding<T> bind(Class<T> type) {
    return bind(Key.of(type));
  }

  /**
   * Binds a key. Binding it twice is a problem. A named binding also answers requests for that name
   * with any of its supertypes.
   */
  <T> Binding<T> bind(Key<T> key);

  /** Like {@link #bindDefault(Key)}. */
  default <T> Binding<T> bindDefault(Class<T> type) {
    return bindDefault(Key.of(type));
  }

  /**
   * Binds a key unless something else does: a binding, here or in a parent, an offer by name or
   * through {@link Binding#asInterfaces}, or contributions. Two defaults that both apply are a
   * problem.
   */
  <T> Binding<T> bindDefault(Key<T> key);

  /** Like {@link #extend(Key)}. */
  default <T> Binding<T> extend(Class<T> type) {
    return extend(Key.of(type));
  }

  /**
   * Adds configurators, decorators, hooks and {@link Binding#eager} to a key that is bound
   * elsewhere. They follow the binding's own, and stay when it is overridden. Setting a target or a
   * lifetime is a problem.
   */
  <T> Binding<T> extend(Key<T> key);

  /** Like {@link #contribute(Key)}. */
  default <T> Binding<T> contribute(Class<T> element) {
    return contribute(Key.of(element));
  }

  /**
   * Adds an element, with a lifetime of its own, to the unmodifiable {@code List}, {@code Set} and
   * {@code Collection} of {@code element}'s type and qualifier, and to those of its {@code
   * Provider}s.
   */
  <T> Binding<T> contribute(Key<T> element);

  /** Like {@link #contribute(Key, Object)}. */
  default <T> Binding<T> contribute(Class<T> element, Object mapKey) {
    return contribute(Key.of(element), mapKey);
  }

  /** Like {@link #contribute(Key)}, and also adds the element to a {@code Map} under a key. */
  <T> Binding<T> contribute(Key<T> element, Object mapKey);

  /** Lets the collections of {@code element} be injected even when nothing is contributed. */
  void allowEmpty(Key<?> element);

  /** Adds another wiring's declarations, unless it is already installed. */
  void install(Wiring wiring);

  /**
   * Installs {@code base} with some bindings replaced; see {@link Wiring#overriddenBy}. A named
   * override also replaces a binding of that name whose type is a subtype of its own.
   */
  void install(Wiring base, Wiring overrides);

  /**
   * Makes a key that no binding needs part of the checked graph, so that it can be resolved. An
   * unbound class is treated as if it were bound to itself.
   */
  void require(Key<?> key);

  /**
   * Checks a call at start-up, and readies it for {@link Container#invoker}. An unbound receiver
   * class is treated as if it were bound to itself.
   */
  void require(Call call);

  /**
   * Lets this container and its children take on keys that are first seen after start-up, with any
   * lifetime. Each is linked and checked when it is first met, as if a binding needed it, and is
   * then listed by {@link Graph#justInTime}.
   */
  void justInTime();

  /**
   * Like {@link #justInTime()}, and also picks up, at start-up or later, the classes that a filter
   * accepts and whose only constructor takes nothing and is not private.
   */
  void justInTime(Predicate<? super Class<?>> withDefaultConstructor);

  /** Injects the static {@code @Inject} members of classes and their superclasses at start-up. */
  void injectStatics(Class<?>... types);

  /** Adds a source of bindings for keys that have none. The first that accepts a key binds it. */
  void fallback(Fallback fallback);

  /** Adds a reader of another framework's classes. The first that accepts a class reads it. */
  void dialect(Dialect dialect);

  /** Adds a source of subclasses, for this container and its children. */
  void subclass(Subclasser subclasser);

  /**
   * Runs an action once all wirings have been declared. It may complete bindings and add more.
   * {@link #isBound} is then exact, except for what other such actions add.
   */
  void afterAll(Runnable action);

  /**
   * Tells whether this container or a parent has, so far, a binding of exactly this key or
   * contributions to it. Once the container is built, any thread may ask.
   */
  boolean isBound(Key<?> key);

  /** Adds a check whose problems are reported beside the built-in ones. */
  void rule(Rule rule);

  /** Fails the start-up with a problem, reported beside all others. */
  void report(Problem problem);

  /**
   * Notes something that Tenure will not act on, in a program that may be working as it is. The
   * warning is logged once, and listed by {@link Graph#warnings}.
   */
  void warn(Problem warning);

  /** Says that an annotation is seen to elsewhere, so that there is no warning about it. */
  void acknowledge(Class<? extends Annotation> annotation);

  /** Makes every warning a problem, in this container and its children. */
  void strict();

  /**
   * Sets how many times a plan is interpreted before it is fused into generated code: 1,000 by
   * default, {@link Integer#MAX_VALUE} for never. A thread of the container's generates the code, and no caller waits for it; but with 0, a plan's first caller does. Only speed differs.
   */
  void fuseAfter(int runs);
}
