package dev.tenure.jersey.internal;

import dev.tenure.Dependencies;
import dev.tenure.Key;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Constructs a class to whose constructor Jersey may give null, as for a query parameter that was
 * not sent. Tenure passes no null to a parameter that lacks {@code @Nullable}.
 */
final class ResourceFactory {
  private final Constructor<?> constructor;
  private final Hk2 hk2;
  private final List<Key<?>> keys = new ArrayList<>();
  private final List<@Nullable Parameter> fromJersey = new ArrayList<>();

  ResourceFactory(Constructor<?> constructor, Hk2 hk2) {
    this.constructor = constructor;
    this.hk2 = hk2;
    constructor.setAccessible(true);
    for (Parameter parameter : constructor.getParameters()) {
      boolean jerseys = Points.isJerseys(parameter);
      fromJersey.add(jerseys ? parameter : null);
      if (!jerseys) {
        keys.add(InjectPoints.key(Key.of(constructor.getDeclaringClass()), parameter));
      }
    }
  }

  List<Key<?>> keys() {
    return keys;
  }

  Object build(Dependencies dependencies) throws Exception {
    boolean forRequest = hk2.isForRequest();
    @Nullable Object[] arguments = new Object[fromJersey.size()];
    for (int i = 0, next = 0; i < arguments.length; i++) {
      Parameter parameter = fromJersey.get(i);
      arguments[i] =
          parameter == null ? dependencies.get(next++) : hk2.value(parameter, i, forRequest);
    }
    Object built = Hk2.unwrapped(() -> constructor.newInstance(arguments));
    try {
      hk2.fill(built, forRequest);
    } catch (Throwable failure) {
      // Tenure has not seen the object, so it would not close it.
      try (AutoCloseable unused = built instanceof AutoCloseable closeable ? closeable : null) {
        throw failure;
      }
    }
    return built;
  }
}
