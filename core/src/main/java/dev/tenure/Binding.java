package dev.tenure;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says how one key's object is made, how long it lives and what happens to it. Each method returns
 * this binding. Contradictions, such as two targets, are problems at start-up.
 *
 * @param <T> the type that is bound
 */
public interface Binding<T> {
  /** Like {@link #to(Key)}. */
  default Binding<T> to(Class<? extends T> implementation) {
    return to(Key.of(implementation));
  }

  /**
   * Makes this key an alias: it gives the object of {@code target}'s own binding, with that
   * lifetime. An unbound target class is bound to itself. If the target is a class with no lifetime
   * of its own from {@link #in}, it takes the one that its aliases agree on, so a class offered
   * under two interfaces is one object.
   *
   * <p>Where the two keys share an object, this binding's hooks and configurators apply to it
   * whichever key it is reached by, unless the target is qualified and this states no lifetime.
   * Decorators stay with this key.
   */
  Binding<T> to(Key<? extends T> target);

  /** Builds an object for this key alone, not shared with the class's own binding. */
  Binding<T> toConstructorOf(Class<? extends T> implementation);

  /**
   * Builds an object for this key alone, as a bridge to another framework describes. Without the
   * life cycle, each member's dependencies are built in its turn, after the constructor has run;
   * and if they look a singleton up again, they get it as it is.
   */
  Binding<T> toConstruction(Construction construction);

  /** Gives a ready object, which Tenure never closes. */
  Binding<T> toInstance(T instance);

  /**
   * Builds the object with a function. Tenure closes the result, unless it is an object that Tenure
   * already knows, such as a dependency passed on. A null result is an error, unless the binding
   * {@link #mayBeAbsent}.
   */
  Binding<T> toFactory(Fn.Of0<? extends @Nullable T, Exception> factory);

  /** Builds the object with a function of one dependency. */
  <A> Binding<T> toFactory(Class<A> a, Fn.Of1<? super A, ? extends @Nullable T, Exception> factory);

  /** Builds the object with a function of two dependencies. */
  <A, B> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Fn.Of2<? super A, ? super B, ? extends @Nullable T, Exception> factory);

  /** Builds the object with a function of three dependencies. */
  <A, B, C> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Fn.Of3<? super A, ? super B, ? super C, ? extends @Nullable T, Exception> factory);

  /** Builds the object with a function of four dependencies. */
  <A, B, C, D> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Fn.Of4<? super A, ? super B, ? super C, ? super D, ? extends @Nullable T, Exception> factory);

  /** Builds the object with a function of five dependencies. */
  <A, B, C, D, E> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Class<E> e,
      Fn.Of5<
              ? super A,
              ? super B,
              ? super C,
              ? super D,
              ? super E,
              ? extends @Nullable T,
              Exception>
          factory);

  /** Builds the object with a function of any number of keys, qualified and generic ones too. */
  Binding<T> toFactory(
      List<? extends Key<?>> keys, Fn.Of1<Dependencies, ? extends @Nullable T, Exception> factory);

  /**
   * Builds the object with a method, whose annotations are not read, but for {@code @Nullable} on
   * its parameters.
   *
   * @param receiver null for a static method
   * @param keys one for each parameter
   */
  Binding<T> toMethod(@Nullable Object receiver, Method method, List<? extends Key<?>> keys);

  /**
   * Implements the bound interface. Each of its methods builds a new object of its return type. The
   * method's parameters go to the constructor parameters of the same type and qualifier; the others
   * are dependencies, resolved on each call as a {@code Provider} would.
   */
  Binding<T> toAssistedFactory();

  /** Like {@link #toAssistedFactory()}, with the class to build. */
  Binding<T> toAssistedFactory(Class<?> product);

  /** Takes the object from {@link Scope#set}. Tenure never closes it. */
  Binding<T> suppliedByScope();

  /** Sets the lifetime, in place of the class's annotation or the default. */
  Binding<T> in(Lifetime lifetime);

  /** Builds this singleton at start-up. */
  Binding<T> eager();

  /**
   * Lets the factory return null, or the scope not supply a value. A {@code @Nullable} injection
   * point then gets null, and an {@code Optional} or {@link Resolver#find} is empty. Any other
   * point that needs the key is a problem at start-up. An absence is kept for the binding's
   * lifetime, and has no configurator, decorator or hook run on it.
   */
  Binding<T> mayBeAbsent();

  /**
   * Like {@link #mayBeAbsent()}, but any point may need the key. One that cannot take an absence
   * fails with the given exception when it meets one.
   */
  Binding<T> mayBeAbsent(Supplier<? extends RuntimeException> whenNeeded);

  /**
   * Lets a singleton hold this per-request object, with a warning in place of the problem. It gets
   * the object of the scope in which it happens to be built.
   *
   * @param outsideAScope gives the object where there is no scope at all, or throws
   */
  Binding<T> mayBeCaptive(Fn.Of0<? extends @Nullable T, Exception> outsideAScope);

  /**
   * Says that the annotations of the object's class are seen to elsewhere, so none is warned of. As
   * an override, the binding need not replace anything.
   */
  Binding<T> acknowledged();

  /** Leaves the closing of the object to someone else. */
  Binding<T> unowned();

  /**
   * Also offers the object under every interface of its class, with this key's qualifier. An
   * explicit binding of an interface wins; a request that two offers match is an error.
   */
  Binding<T> asInterfaces();

  /**
   * Fills the {@code @Inject} members of an object that Tenure did not construct. An instance is
   * filled at start-up, and such instances may refer to each other. A factory's result is filled as
   * an object of the key's class, and then has its {@code @PostConstruct} run, before any
   * configurator.
   */
  Binding<T> injectMembers();

  /** Runs a step on each new object before anyone else sees it. */
  Binding<T> configure(Fn.Do1<? super T, Exception> step);

  /** Like {@link #configure(Fn.Do1)}, with a dependency. */
  <A> Binding<T> configure(Class<A> a, Fn.Do2<? super T, ? super A, Exception> step);

  /** Like {@link #configure(Fn.Do1)}, with any number of dependencies. */
  Binding<T> configure(
      List<? extends Key<?>> keys, Fn.Do2<? super T, Dependencies, Exception> step);

  /**
   * Wraps each new object. Configurators and decorators apply in declared order, so the last
   * wrapper is outermost. A wrapper is closed like any other object, before the one it wraps.
   */
  Binding<T> decorate(Fn.Of1<? super T, ? extends T, Exception> wrapper);

  /** Like {@link #decorate(Fn.Of1)}, with a dependency. */
  <A> Binding<T> decorate(Class<A> a, Fn.Of2<? super T, ? super A, ? extends T, Exception> wrapper);

  /**
   * Like {@link #decorate(Fn.Of1)}, with a class whose constructor takes the wrapped object and any
   * dependencies.
   */
  Binding<T> decorate(Class<? extends T> wrapper);

  /** Runs a hook when the work that built the object succeeds; see {@link Scope#succeed}. */
  Binding<T> onSuccess(Fn.Do1<? super T, Exception> hook);

  /** Runs a hook when the object is closed, before its {@code @PreDestroy} and {@code close()}. */
  Binding<T> onClose(Fn.Do2<? super T, Outcome, Exception> hook);

  /**
   * Runs a hook after each successful invoke or handler call that had the object as a parameter.
   */
  Binding<T> afterUse(Fn.Do1<? super T, Exception> hook);

  /** Names the place of this binding in messages, such as {@code types.yml:12}. */
  Binding<T> declaredAt(String source);
}
