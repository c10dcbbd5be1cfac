package dev.tenure.guice.internal;

import com.google.inject.ConfigurationException;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.InjectionPoint;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Links the members of classes, and lets the type listeners hear of each class once. */
final class MemberPlans {
  private MemberPlans() {}

  static MemberPlan of(Environment environment, TypeLiteral<?> type) throws Mistakes {
    MemberPlan plan = environment.memberPlans.get(type);
    if (plan != null) {
      plan.metAgain = true;
      return plan;
    }
    Linker linker = environment.family.linker;
    int mark = linker.mark();
    plan = new MemberPlan();
    environment.memberPlans.put(type, plan);
    linker.onFailure(() -> environment.memberPlans.remove(type));
    try {
      fill(environment, plan, () -> InjectionPoint.forInstanceMethodsAndFields(type));
      Encounter.announce(environment, type, plan);
    } catch (Mistakes mistakes) {
      environment.memberPlans.remove(type);
      if (plan.metAgain) {
        linker.undoFrom(mark);
      }
      throw mistakes;
    }
    return plan;
  }

  static MemberPlan ofStatic(Environment environment, Class<?> type) throws Mistakes {
    MemberPlan plan = new MemberPlan();
    fill(environment, plan, () -> InjectionPoint.forStaticMethodsAndFields(type));
    return plan;
  }

  private static void fill(
      Environment environment, MemberPlan plan, Supplier<Set<InjectionPoint>> reader)
      throws Mistakes {
    Set<InjectionPoint> points;
    try {
      points = reader.get();
    } catch (ConfigurationException e) {
      throw Mistakes.of("unusable", e.getErrorMessages());
    }
    Mistakes mistakes = new Mistakes();
    for (InjectionPoint point : points) {
      try {
        List<Node> nodes = environment.family.linker.needs(environment, point.getDependencies());
        plan.injections.add(new MemberPlan.Injection(point, nodes));
      } catch (Mistakes more) {
        if (!point.isOptional()) {
          mistakes.addAll(more);
        }
      }
    }
    mistakes.throwIfAny();
  }
}
