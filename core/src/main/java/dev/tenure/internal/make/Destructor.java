package dev.tenure.internal.make;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** What closing means for the objects of one class. */
public final class Destructor {
  private final List<Method> preDestroy;
  private final boolean closeable;

  Destructor(Class<?> type, List<Method> marked) {
    closeable = AutoCloseable.class.isAssignableFrom(type);
    preDestroy = new ArrayList<>();
    for (Method method : marked) {
      if (!closeable || !method.getName().equals("close")) {
        preDestroy.add(method);
      }
    }
  }

  public static Destructor of(Class<?> type) throws Unusable {
    try {
      return new Destructor(type, new Hierarchy(type).callbacks(Mark.PRE_DESTROY));
    } catch (NoClassDefFoundError e) {
      // A library class whose methods name an absent optional dependency still works.
      return new Destructor(type, List.of());
    }
  }

  /** The {@code @PreDestroy} methods, except one that is {@code close()} itself. */
  public List<Method> preDestroy() {
    return preDestroy;
  }

  public boolean closeable() {
    return closeable;
  }

  public boolean isEmpty() {
    return !closeable && preDestroy.isEmpty();
  }
}
