package dev.tenure.internal.make;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;

/** What closing means for the objects of one class. */
public final class Destructor {
  /** What comes after the {@code @PreDestroy} methods. */
  public enum Closer {
    NONE,
    CLOSE,
    SHUT_DOWN;

    public void close(Object object) throws Exception {
      if (this == CLOSE) {
        ((AutoCloseable) object).close();
      } else if (this == SHUT_DOWN) {
        ExecutorShutdown.run((ExecutorService) object);
      }
    }

    static Closer of(Class<?> type) {
      if (ExecutorService.class.isAssignableFrom(type) && !ExecutorShutdown.closesItself(type)) {
        return SHUT_DOWN;
      }
      return AutoCloseable.class.isAssignableFrom(type) ? CLOSE : NONE;
    }
  }

  public static final Destructor NONE = withoutPreDestroy(Object.class);

  private final List<Method> preDestroy = new ArrayList<>();
  private final Closer closer;

  Destructor(Class<?> type, List<Method> marked) {
    closer = Closer.of(type);
    for (Method method : marked) {
      if (closer != Closer.CLOSE || !method.getName().equals("close")) {
        preDestroy.add(method);
      }
    }
  }

  public static Destructor of(Class<?> type) throws Unusable {
    try {
      return new Destructor(type, new Hierarchy(type).callbacks(Mark.PRE_DESTROY));
    } catch (NoClassDefFoundError e) {
      // A library class whose methods name an absent optional dependency still works.
      return withoutPreDestroy(type);
    }
  }

  public static Destructor withoutPreDestroy(Class<?> type) {
    return new Destructor(type, List.of());
  }

  /** The {@code @PreDestroy} methods, except one that is {@code close()} itself. */
  public List<Method> preDestroy() {
    return preDestroy;
  }

  public Closer closer() {
    return closer;
  }

  public boolean isEmpty() {
    return closer == Closer.NONE && preDestroy.isEmpty();
  }
}
