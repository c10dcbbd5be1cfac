package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.inject.MembersInjector;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionListener;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is injected into the objects of one class, and who hears of them. Fixed once linked. */
final class MemberPlan implements MembersInjector<Object> {
  final List<Injection> injections = new ArrayList<>();

  /** From type listeners: their injectors run first, then their injection listeners. */
  final List<MembersInjector<Object>> injectors = new ArrayList<>(0);

  final List<InjectionListener<Object>> listeners = new ArrayList<>(0);
  final List<Interception.Aspect> aspects = new ArrayList<>(0);

  /** Whether it was needed while it was still being linked. */
  boolean metAgain;

  /** One field or method, with a node for each of its dependencies. */
  record Injection(InjectionPoint point, List<Node> nodes) {}

  /** Returns a plan that injects nothing, for an object that is intercepted like this one's. */
  MemberPlan onlyAspects() {
    MemberPlan plan = new MemberPlan();
    plan.aspects.addAll(aspects);
    return plan;
  }

  List<Node> needs() {
    List<Node> all = new ArrayList<>();
    for (Injection injection : injections) {
      all.addAll(injection.nodes);
    }
    return all;
  }

  Set<InjectionPoint> points() {
    return injections.stream().map(Injection::point).collect(ImmutableSet.toImmutableSet());
  }

  boolean isHeard() {
    return !injectors.isEmpty() || !listeners.isEmpty();
  }

  /** Fills an object that the container did not construct. Guice lets that be null. */
  @Override
  public void injectMembers(@Nullable Object object) {
    if (object != null) {
      inject(object);
      tellListeners(object);
    }
  }

  /** With no object, the members are static. */
  void inject(@Nullable Object object) {
    for (Injection injection : injections) {
      List<Dependency<?>> dependencies = injection.point.getDependencies();
      @Nullable Object[] values = new Object[dependencies.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = injection.nodes.get(i).get();
        if (values[i] == null && !dependencies.get(i).isNullable()) {
          throw new ProvisionException(
              injection.nodes.get(i)
                  + " is null, but "
                  + Labels.site(dependencies.get(i))
                  + " is not @Nullable.");
        }
      }
      Member member = injection.point.getMember();
      try {
        ((AccessibleObject) member).setAccessible(true);
        if (member instanceof Method method) {
          method.invoke(object, values);
        } else {
          ((Field) member).set(object, values[0]);
        }
      } catch (ReflectiveOperationException e) {
        throw Engine.failure(
            "Injecting " + Labels.of(member),
            e instanceof InvocationTargetException ? requireNonNull(e.getCause()) : e);
      }
    }
  }

  void tellListeners(Object object) {
    try {
      for (MembersInjector<Object> injector : injectors) {
        injector.injectMembers(object);
      }
      for (InjectionListener<Object> listener : listeners) {
        listener.afterInjection(object);
      }
    } catch (RuntimeException e) {
      throw Engine.failure("A listener to " + object.getClass().getSimpleName(), e);
    }
  }
}
