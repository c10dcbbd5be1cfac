package dev.tenure.guice;

import com.google.inject.AbstractModule;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.ScopeAnnotation;
import com.google.inject.Singleton;
import com.google.inject.Stage;
import com.google.inject.TypeLiteral;
import com.google.inject.assistedinject.Assisted;
import com.google.inject.name.Named;
import jakarta.annotation.Nullable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;

/**
 * The classes of random modules. {@code T} is the slot that one fills, and {@code U} one it needs.
 */
public final class Parts {
  static final ThreadLocal<List<String>> EVENTS = ThreadLocal.withInitial(ArrayList::new);
  static final List<Class<?>> SLOTS =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class);
  static final List<Class<?>> CLASSES =
      List.of(
          Leaf.class,
          Lone.class,
          Kept.class,
          ByConstructor.class,
          ByTwo.class,
          ByField.class,
          LoneByField.class,
          ByMethod.class,
          ByProvider.class,
          ByOption.class,
          ByNullable.class,
          ByName.class,
          BySet.class,
          BySetField.class,
          ByMap.class,
          ByOptional.class,
          ByClass.class,
          ByFactory.class,
          ByConstant.class,
          ByInjector.class,
          Failing.class);

  private Parts() {}

  public interface Slot<T> {}

  @ScopeAnnotation
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Cached {}

  public static class Part<T> implements Slot<T> {
    final List<Object> held = new ArrayList<>();

    Part(Object... given) {
      held.addAll(Arrays.asList(given));
      EVENTS.get().add(name());
    }

    final String name() {
      return getClass().getName().replaceAll(".*Parts\\$([A-Za-z]+).*", "$1");
    }

    List<Object> held() {
      return held;
    }

    public String word() {
      return "word";
    }
  }

  public static class Leaf<T, U> extends Part<T> {}

  @Singleton
  public static class Lone<T, U> extends Part<T> {
    @Inject
    Lone(Leaf<U, U> leaf) {
      super(leaf);
    }
  }

  @Cached
  public static class Kept<T, U> extends Part<T> {}

  public static class ByConstructor<T, U> extends Part<T> {
    @jakarta.inject.Inject
    ByConstructor(Slot<U> next) {
      super(next);
    }
  }

  public static class ByTwo<T, U> extends Part<T> {
    @Inject
    ByTwo(Slot<U> one, Slot<U> two, Lone<U, U> lone) {
      super(one, two, lone);
    }
  }

  public static class ByField<T, U> extends Part<T> {
    @Inject Slot<U> next;

    @Override
    List<Object> held() {
      return Arrays.asList(next);
    }
  }

  @Singleton
  public static class LoneByField<T, U> extends ByField<T, U> {}

  public static class ByMethod<T, U> extends Part<T> {
    @Inject
    void set(Slot<U> next) {
      held.add(next);
    }
  }

  public static class ByProvider<T, U> extends Part<T> {
    @Inject
    ByProvider(Provider<Slot<U>> next, jakarta.inject.Provider<Lone<U, U>> lone) {
      super(next, lone);
    }
  }

  public static class ByOption<T, U> extends Part<T> {
    @Inject(optional = true)
    void set(ByConstructor<T, U> next) {
      held.add(next);
    }
  }

  public static class ByNullable<T, U> extends Part<T> {
    @Inject
    ByNullable(@Nullable Slot<U> next) {
      super(next);
    }
  }

  public static class ByName<T, U> extends Part<T> {
    @Inject(optional = true)
    void set(@Named("other") Slot<U> next) {
      held.add(next);
    }
  }

  public static class BySet<T, U> extends Part<T> {
    @Inject
    BySet(Set<Slot<U>> all, Collection<Provider<Slot<U>>> providers) {
      super(all, providers);
    }
  }

  public static class BySetField<T, U> extends Part<T> {
    @Inject
    void set(Set<Slot<U>> all) {
      held.add(all);
    }
  }

  public static class ByMap<T, U> extends Part<T> {
    @Inject
    ByMap(Map<String, Slot<U>> all, Map<String, jakarta.inject.Provider<Slot<U>>> providers) {
      super(all, providers);
    }
  }

  public static class ByOptional<T, U> extends Part<T> {
    @Inject
    ByOptional(Optional<Slot<U>> next, Optional<Provider<Slot<U>>> provider) {
      super(next, provider);
    }
  }

  public static class ByClass<T, U> extends Part<T> {
    @Inject
    ByClass(LoneByField<T, U> implied, TypeLiteral<U> type) {
      super(implied, type.toString());
    }
  }

  public static class Product<U> extends Part<U> {
    @Inject
    Product(@Assisted String text, Slot<U> next, @Assisted("n") Provider<Integer> number) {
      super(text, next, number);
    }
  }

  public interface Products<U> {
    Product<U> make(@Assisted("n") Integer number, String text);
  }

  public static class ByFactory<T, U> extends Part<T> {
    @Inject
    ByFactory(Products<U> products) {
      super(products);
    }
  }

  public static class ByConstant<T, U> extends Part<T> {
    @Inject
    ByConstant(@Named("size") U size, Stage stage, Logger logger) {
      super(size, stage, logger.getName());
    }
  }

  public static class ByInjector<T, U> extends Part<T> {
    @Inject
    ByInjector(Injector injector) {
      super(injector.getParent() == null);
    }
  }

  public static class Failing<T, U> extends Part<T> {
    @Inject
    Failing() throws java.io.IOException {
      throw new java.io.IOException("no");
    }
  }

  public static class Maker<T, U> implements Provider<Slot<T>> {
    @Inject Slot<U> next;

    @Override
    public Slot<T> get() {
      return new Part<>(next);
    }
  }

  /** Needs nothing that a ready object's erased class would not name. */
  public static class Ready extends Part<Object> implements Provider<Object> {
    @Inject(optional = true)
    void set(Slot<Float> next) {
      held.add(next);
    }

    @Override
    public Object get() {
      return new Part<>(this);
    }
  }

  public static class Methods extends AbstractModule {
    @Provides
    @Named("other")
    Slot<Long> fresh(Slot<Float> next) {
      return new Part<>(next);
    }

    @Provides
    @Singleton
    @Named("other")
    static Slot<Float> once() {
      return new Part<>();
    }
  }
}
