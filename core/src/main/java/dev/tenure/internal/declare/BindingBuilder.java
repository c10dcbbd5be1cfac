package dev.tenure.internal.declare;

import static java.util.Objects.requireNonNull;

import dev.tenure.Binding;
import dev.tenure.Construction;
import dev.tenure.Dependencies;
import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Outcome;
import dev.tenure.internal.make.LambdaMaker;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Resolved;
import dev.tenure.internal.make.Site;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the fluent calls into a {@link Declaration}. */
// Below this class, objects are untyped; the signatures here are what keeps them right.
@SuppressWarnings("unchecked")
final class BindingBuilder<T> implements Binding<T> {
  private final Declaration declaration;

  BindingBuilder(Declaration declaration) {
    this.declaration = declaration;
  }

  @Override
  public Binding<T> to(Key<? extends T> target) {
    return recipe(
        target.equals(declaration.key()) ? new Recipe.Itself() : new Recipe.Alias(target));
  }

  @Override
  public Binding<T> toConstructorOf(Class<? extends T> implementation) {
    return recipe(
        new Recipe.Construct(
            implementation == declaration.key().rawType()
                ? declaration.key()
                : Key.of(implementation)));
  }

  @Override
  public Binding<T> toConstruction(Construction construction) {
    return recipe(new Recipe.Described(requireNonNull(construction, "construction")));
  }

  @Override
  public Binding<T> toInstance(T instance) {
    if (instance == null) {
      open()
          .fault("is bound to null", "Give an object, or leave it unbound and inject an Optional.");
      return this;
    }
    return recipe(new Recipe.Instance(instance));
  }

  @Override
  public Binding<T> injectMembers() {
    open().injectMembers = true;
    return this;
  }

  @Override
  public Binding<T> toFactory(Fn.Of0<? extends @Nullable T, Exception> factory) {
    return lambda(factory);
  }

  @Override
  public <A> Binding<T> toFactory(
      Class<A> a, Fn.Of1<? super A, ? extends @Nullable T, Exception> factory) {
    return lambda(factory, a);
  }

  @Override
  public <A, B> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Fn.Of2<? super A, ? super B, ? extends @Nullable T, Exception> factory) {
    return lambda(factory, a, b);
  }

  @Override
  public <A, B, C> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Fn.Of3<? super A, ? super B, ? super C, ? extends @Nullable T, Exception> factory) {
    return lambda(factory, a, b, c);
  }

  @Override
  public <A, B, C, D> Binding<T> toFactory(
      Class<A> a,
      Class<B> b,
      Class<C> c,
      Class<D> d,
      Fn.Of4<? super A, ? super B, ? super C, ? super D, ? extends @Nullable T, Exception>
          factory) {
    return lambda(factory, a, b, c, d);
  }

  @Override
  public <A, B, C, D, E> Binding<T> toFactory(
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
          factory) {
    return lambda(factory, a, b, c, d, e);
  }

  @Override
  public Binding<T> toFactory(
      List<? extends Key<?>> keys, Fn.Of1<Dependencies, ? extends @Nullable T, Exception> factory) {
    requireNonNull(factory, "factory");
    List<Key<?>> copy = List.copyOf(keys);
    Maker maker =
        new Maker() {
          @Override
          public @Nullable Object make(@Nullable Object[] inputs) throws Exception {
            return factory.apply(new Resolved(copy, inputs));
          }
        };
    return recipe(new Recipe.Factory(needs(copy, "the factory at "), maker));
  }

  @Override
  public Binding<T> toMethod(
      @Nullable Object receiver, Method method, List<? extends Key<?>> keys) {
    if (keys.size() != method.getParameterCount()) {
      throw new IllegalArgumentException(
          method + " needs " + method.getParameterCount() + " keys, not " + keys.size() + ".");
    }
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    if (!isStatic && !method.getDeclaringClass().isInstance(receiver)) {
      throw new IllegalArgumentException(method + " cannot be called on " + receiver + ".");
    }
    return recipe(new Recipe.Called(isStatic ? null : receiver, method, List.copyOf(keys)));
  }

  @Override
  public Binding<T> toAssistedFactory() {
    return recipe(new Recipe.Assisted(null));
  }

  @Override
  public Binding<T> toAssistedFactory(Class<?> product) {
    return recipe(new Recipe.Assisted(requireNonNull(product, "product")));
  }

  @Override
  public Binding<T> suppliedByScope() {
    return recipe(new Recipe.Supplied());
  }

  @Override
  public Binding<T> in(Lifetime lifetime) {
    open().setLifetime(requireNonNull(lifetime, "lifetime"));
    return this;
  }

  @Override
  public Binding<T> eager() {
    open().eager = true;
    return this;
  }

  @Override
  public Binding<T> mayBeAbsent() {
    open().mayBeAbsent = true;
    return this;
  }

  @Override
  public Binding<T> mayBeAbsent(Supplier<? extends RuntimeException> whenNeeded) {
    open().whenNeeded = requireNonNull(whenNeeded, "whenNeeded");
    return mayBeAbsent();
  }

  @Override
  public Binding<T> mayBeCaptive(Fn.Of0<? extends @Nullable T, Exception> outsideAScope) {
    open().outsideAScope = requireNonNull(outsideAScope, "outsideAScope");
    return this;
  }

  @Override
  public Binding<T> acknowledged() {
    open().acknowledged = true;
    return this;
  }

  @Override
  public Binding<T> unowned() {
    open().unowned = true;
    return this;
  }

  @Override
  public Binding<T> asInterfaces() {
    open().asInterfaces = true;
    return this;
  }

  @Override
  public Binding<T> configure(Fn.Do1<? super T, Exception> step) {
    requireNonNull(step, "step");
    return configure(List.of(), (object, none) -> step.accept(object));
  }

  @Override
  public <A> Binding<T> configure(Class<A> a, Fn.Do2<? super T, ? super A, Exception> step) {
    requireNonNull(step, "step");
    return configure(List.of(Key.of(a)), (object, one) -> step.accept(object, (A) one.get(0)));
  }

  @Override
  public Binding<T> configure(
      List<? extends Key<?>> keys, Fn.Do2<? super T, Dependencies, Exception> step) {
    requireNonNull(step, "step");
    List<Key<?>> copy = List.copyOf(keys);
    Maker maker =
        new Maker() {
          @Override
          public Object make(@Nullable Object[] inputs) throws Exception {
            T object = (T) requireNonNull(inputs[copy.size()]);
            step.accept(object, new Resolved(copy, inputs));
            return object;
          }
        };
    return stage(new Stage.Lambda(needs(copy, "the configurator at "), maker, false));
  }

  @Override
  public Binding<T> decorate(Fn.Of1<? super T, ? extends T, Exception> wrapper) {
    return stage(new Stage.Lambda(List.of(), new LambdaMaker(wrapper), true));
  }

  @Override
  public <A> Binding<T> decorate(
      Class<A> a, Fn.Of2<? super T, ? super A, ? extends T, Exception> wrapper) {
    requireNonNull(wrapper, "wrapper");
    Fn.Of2<A, T, T, Exception> objectLast =
        (dependency, object) -> wrapper.apply(object, dependency);
    return stage(
        new Stage.Lambda(
            needs(List.of(Key.of(a)), "the decorator at "), new LambdaMaker(objectLast), true));
  }

  @Override
  public Binding<T> decorate(Class<? extends T> wrapper) {
    return stage(new Stage.Wrapper(requireNonNull(wrapper, "wrapper")));
  }

  @Override
  public Binding<T> onSuccess(Fn.Do1<? super T, Exception> hook) {
    open().hooks().onSuccess.add((Fn.Do1<Object, Exception>) requireNonNull(hook, "hook"));
    return this;
  }

  @Override
  public Binding<T> onClose(Fn.Do2<? super T, Outcome, Exception> hook) {
    open().hooks().onClose.add((Fn.Do2<Object, Outcome, Exception>) requireNonNull(hook, "hook"));
    return this;
  }

  @Override
  public Binding<T> afterUse(Fn.Do1<? super T, Exception> hook) {
    open().hooks().afterUse.add((Fn.Do1<Object, Exception>) requireNonNull(hook, "hook"));
    return this;
  }

  @Override
  public Binding<T> declaredAt(String source) {
    open().rename(requireNonNull(source, "source"));
    return this;
  }

  private Binding<T> lambda(Object factory, Class<?>... types) {
    List<Key<?>> keys = new ArrayList<>();
    for (Class<?> type : types) {
      keys.add(Key.of(type));
    }
    return recipe(new Recipe.Factory(needs(keys, "the factory at "), new LambdaMaker(factory)));
  }

  private List<Need> needs(List<Key<?>> keys, String role) {
    List<Need> needs = new ArrayList<>();
    for (Key<?> key : keys) {
      needs.add(
          new Need(key, Site.parameter(needs.size(), role, requireNonNull(declaration.source()))));
    }
    return needs;
  }

  private Binding<T> recipe(Recipe recipe) {
    open().setRecipe(recipe);
    return this;
  }

  private Binding<T> stage(Stage stage) {
    open().stages().add(stage);
    return this;
  }

  private Declaration open() {
    if (declaration.sealed) {
      throw new IllegalStateException(
          "The binding of " + declaration.key() + " cannot change once the container is built.");
    }
    return declaration;
  }
}
