package dev.tenure.internal.declare;

import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.InjectionPoints;
import dev.tenure.internal.make.Mark;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Reads a wiring's {@code @Provides} methods as bindings. */
final class ProviderMethods {
  private ProviderMethods() {}

  static List<Declaration> of(Wiring wiring, Declarations out) {
    List<Declaration> found = new ArrayList<>();
    if (wiring.getClass().isSynthetic()) {
      return found;
    }
    try {
      for (Method method : new Hierarchy(wiring.getClass()).methods(Mark.PROVIDES)) {
        try {
          found.add(declare(method, wiring, out.level));
        } catch (Unusable e) {
          out.problems.add(e.problem(List.of()));
        }
      }
    } catch (Unusable e) {
      out.problems.add(e.problem(List.of()));
    }
    return found;
  }

  private static Declaration declare(Method method, Wiring wiring, int level) throws Unusable {
    if (method.getReturnType() == void.class) {
      throw new Unusable(
          Site.name(method) + " has @Provides, but returns nothing.",
          "Return the object that it provides.");
    }
    Key<?> key =
        new InjectionPoints(method.getDeclaringClass(), Key.of(wiring.getClass()))
            .ofResult(method)
            .key();
    Declaration declaration = new Declaration(key, Source.of(Site.name(method)), level);
    declaration.setRecipe(new Recipe.Provided(method, wiring));
    return declaration;
  }
}
