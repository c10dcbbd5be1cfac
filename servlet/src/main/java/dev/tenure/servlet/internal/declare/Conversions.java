package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.read.Conversion;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One application's conversions of named parameters, with and without dependencies. */
public final class Conversions {
  private final Converters converters = new Converters();
  private final Set<Class<?>> custom = new HashSet<>();
  private final Map<Class<?>, Conversion.Lookup<?>> lookups = new LinkedHashMap<>();

  Conversions() {}

  /** Adds or replaces a conversion. */
  public void add(Class<?> type, String expected, Fn.Of1<String, ?, Exception> function) {
    converters.add(type, expected, function);
    custom.add(GenericType.boxed(type));
    lookups.remove(GenericType.boxed(type));
  }

  /** Adds or replaces a conversion that has a dependency. */
  public <D> void add(
      Class<?> type,
      String expected,
      Key<D> dependency,
      Fn.Of2<? super D, String, ?, Exception> function) {
    Declarations.requireAll(type, expected, function);
    lookups.put(GenericType.boxed(type), new Conversion.Lookup<>(expected, dependency, function));
  }

  @Nullable Conversion find(Class<?> type) {
    Class<?> boxed = GenericType.boxed(type);
    Converter converter = converters.find(type);
    if (converter == null || lookups.containsKey(boxed)) {
      return lookups.get(boxed);
    }
    return new Conversion.Plain(
        converter, custom.contains(boxed) ? Conversion.Kind.TEXT : Conversion.Kind.of(type));
  }

  void declare(Binder binder) {
    lookups.values().forEach(lookup -> binder.require(lookup.dependency()));
  }
}
