package dev.tenure.internal.link;

import dev.tenure.Key;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.Mark;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Reads the static {@code @Provides} method by which a type provides itself. */
final class SelfProviders {
  private SelfProviders() {}

  static @Nullable Method of(Class<?> type) throws Unusable {
    if (Hierarchy.isPlatform(type)) {
      return null;
    }
    Method found = null;
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isStatic(method.getModifiers())
          && method.getReturnType() == type
          && Mark.PROVIDES.isOn(method)) {
        if (found != null) {
          throw new Unusable(
              Types.name(type) + " has more than one @Provides method for itself.",
              "Keep @Provides on one of them.");
        }
        found = method;
      }
    }
    return found;
  }

  /** In {@code <T> Repo<T> of(Codec<T>)}, the key that is asked for determines the parameter. */
  static Need need(Method method, int position, Key<?> asked) throws Unusable {
    Type type =
        Types.infer(
            method.getGenericParameterTypes()[position],
            method.getGenericReturnType(),
            asked.type());
    return Need.ofParameter(method, position, type);
  }
}
