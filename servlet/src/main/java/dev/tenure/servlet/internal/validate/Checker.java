package dev.tenure.servlet.internal.validate;

import dev.tenure.Scope;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A Jakarta Validation provider. Validators with dependencies are built in the given scope. */
public interface Checker {
  /**
   * Starts the provider on the class path, or returns null if there is none.
   *
   * @throws IllegalStateException with the provider's own words, if it does not start
   */
  static @Nullable Checker find() {
    try {
      Class.forName("jakarta.validation.Validation", false, Checker.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
    return JakartaChecker.start();
  }

  /**
   * Returns the validators with dependencies that a method's parameters can come to need.
   *
   * @throws IllegalStateException if the provider refuses the declarations
   */
  Set<Class<?>> injectedValidators(Class<?> controller, Method method);

  /** Like {@link #injectedValidators(Class, Method)}, for an object of a class. */
  Set<Class<?>> injectedValidators(Class<?> type);

  /** Checks a call's arguments. */
  List<Breach> checkCall(Object receiver, Method method, @Nullable Object[] arguments, Scope scope);

  /** Checks an object. */
  List<Breach> checkObject(Object object, Scope scope);

  /** Checks the value of one property, of an object that could not be built. */
  List<Breach> checkProperty(Class<?> owner, String property, @Nullable Object value, Scope scope);
}
