package dev.tenure.guice.internal;

import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.matcher.Matcher;
import com.google.inject.spi.InjectionListener;
import com.google.inject.spi.MembersInjectorLookup;
import com.google.inject.spi.Message;
import com.google.inject.spi.ProviderLookup;
import com.google.inject.spi.TypeEncounter;
import com.google.inject.spi.TypeListener;
import com.google.inject.spi.TypeListenerBinding;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;

/** What a type listener may do about one class. */
final class Encounter<T> implements TypeEncounter<T> {
  private final Environment environment;
  private final MemberPlan plan;
  private final Mistakes mistakes = new Mistakes();
  private boolean over;

  private Encounter(Environment environment, MemberPlan plan) {
    this.environment = environment;
    this.plan = plan;
  }

  static <T> void announce(Environment environment, TypeLiteral<T> type, MemberPlan plan)
      throws Mistakes {
    if (!environment.has(TypeListenerBinding.class)) {
      return;
    }
    Encounter<T> encounter = new Encounter<>(environment, plan);
    Set<TypeListener> told = new HashSet<>();
    for (TypeListenerBinding binding : environment.all(TypeListenerBinding.class)) {
      if (binding.getTypeMatcher().matches(type) && told.add(binding.getListener())) {
        try {
          binding.getListener().hear(type, encounter);
        } catch (RuntimeException e) {
          encounter.addError(
              new Message(
                  List.of(binding.getSource()),
                  "A type listener failed for " + Labels.of(type) + ": " + e,
                  e));
        }
      }
    }
    encounter.over = true;
    encounter.mistakes.throwIfAny();
  }

  @Override
  @SuppressWarnings("AnnotateFormatMethod") // The signature is Guice's.
  public void addError(String message, Object... arguments) {
    addError(new Message(String.format(message, arguments)));
  }

  @Override
  public void addError(Throwable failure) {
    addError(new Message("A type listener reported " + failure, failure));
  }

  @Override
  public void addError(Message message) {
    open().mistakes.addAll(Mistakes.of("failed", List.of(message)));
  }

  @Override
  public <U> Provider<U> getProvider(Class<U> type) {
    return getProvider(Key.get(type));
  }

  @Override
  public <U> Provider<U> getProvider(Key<U> key) {
    ProviderLookup<U> lookup = new ProviderLookup<>("a type listener", Keys.plain(key));
    open().mistakes.collect(() -> StartUp.answer(environment, lookup));
    return lookup.getProvider();
  }

  @Override
  public <U> MembersInjector<U> getMembersInjector(Class<U> type) {
    return getMembersInjector(TypeLiteral.get(type));
  }

  @Override
  public <U> MembersInjector<U> getMembersInjector(TypeLiteral<U> type) {
    MembersInjectorLookup<U> lookup = new MembersInjectorLookup<>("a type listener", type);
    open().mistakes.collect(() -> StartUp.answer(environment, lookup));
    return lookup.getMembersInjector();
  }

  @Override
  @SuppressWarnings("unchecked") // The plan is for objects of T.
  public void register(MembersInjector<? super T> injector) {
    if (!open().plan.injectors.contains(injector)) {
      plan.injectors.add((MembersInjector<Object>) injector);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The plan is for objects of T.
  public void register(InjectionListener<? super T> listener) {
    if (!open().plan.listeners.contains(listener)) {
      plan.listeners.add((InjectionListener<Object>) listener);
    }
  }

  @Override
  public void bindInterceptor(Matcher<? super Method> methods, MethodInterceptor... interceptors) {
    open().plan.aspects.add(new Interception.Aspect(methods, List.of(interceptors)));
  }

  private Encounter<T> open() {
    if (over) {
      throw new IllegalStateException("An encounter cannot be used once hear() has returned.");
    }
    return this;
  }
}
