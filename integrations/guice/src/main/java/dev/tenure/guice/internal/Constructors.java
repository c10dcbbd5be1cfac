package dev.tenure.guice.internal;

import com.google.inject.ConfigurationException;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.Message;
import com.google.inject.spi.RequireAtInjectOnConstructorsOption;
import dev.tenure.Problem;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Links a class's constructor and members. */
final class Constructors {
  private Constructors() {}

  static InjectionPoint choose(Environment environment, TypeLiteral<?> type) throws Mistakes {
    Class<?> raw = type.getRawType();
    if (raw.getEnclosingClass() != null && !Modifier.isStatic(raw.getModifiers())) {
      throw Mistakes.of(
          "unusable",
          Labels.of(type) + " is an inner class, so it needs the code around it to be constructed.",
          "Make it a static nested or top-level class.");
    }
    try {
      return InjectionPoint.forConstructorOf(
          type, environment.has(RequireAtInjectOnConstructorsOption.class));
    } catch (ConfigurationException e) {
      throw Mistakes.of(
          new Problem(
              "unusable",
              Labels.of(type) + " is not bound to anything, and cannot be constructed.",
              e.getErrorMessages().stream().map(Message::getMessage).toList(),
              "Bind it, or give it one constructor with @Inject."),
          null);
    }
  }

  @SuppressWarnings("unchecked") // The constructor is that of the type.
  static <T> InjectionPoint point(Constructor<T> constructor, TypeLiteral<?> type) throws Mistakes {
    try {
      return InjectionPoint.forConstructor(constructor, (TypeLiteral<? extends T>) type);
    } catch (ConfigurationException e) {
      throw Mistakes.of("unusable", e.getErrorMessages());
    }
  }

  static void link(Node node, InjectionPoint constructor) throws Mistakes {
    Environment environment = node.environment;
    Class<?> type = constructor.getMember().getDeclaringClass();
    if (Modifier.isAbstract(type.getModifiers())) {
      throw ImpliedBindings.missing(environment, node.key);
    }
    node.scoping = node.scoping.orThatOf(type, environment);
    node.provisions = true;
    Mistakes mistakes = new Mistakes();
    List<Node> arguments = new ArrayList<>();
    mistakes.collect(
        () ->
            arguments.addAll(
                environment.family.linker.needs(environment, constructor.getDependencies())));
    List<MemberPlan> members = new ArrayList<>(1);
    mistakes.collect(
        () -> members.add(MemberPlans.of(environment, constructor.getDeclaringType())));
    mistakes.throwIfAny();
    node.to(new Target.Constructed(constructor, arguments, members.get(0)));
  }
}
