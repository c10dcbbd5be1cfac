package dev.tenure.config.internal.load;

import dev.tenure.Dependencies;
import dev.tenure.Key;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Value;
import dev.tenure.config.internal.support.Adapters;
import dev.tenure.config.internal.support.Conversions;
import dev.tenure.config.internal.support.Parameters;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the values of one factory into functions, and collects the keys that they need. */
final class Evaluators {
  /** Computes a value from a factory's dependencies and, in a configurator, the new object. */
  interface Evaluator {
    @Nullable Object evaluate(Dependencies found, @Nullable Object subject) throws Exception;
  }

  private final Parameters parameters;
  private final List<Key<?>> keys = new ArrayList<>();

  Evaluators(Parameters parameters) {
    this.parameters = parameters;
  }

  List<Key<?>> keys() {
    return keys;
  }

  Evaluator of(@Nullable Value value) {
    if (value instanceof Value.Dependency dependency) {
      int index = keys.size();
      keys.add(dependency.key());
      return (found, subject) -> found.get(index);
    } else if (value instanceof Value.OrNull orNull) {
      Evaluator optional = of(orNull.optional());
      return (found, subject) ->
          optional.evaluate(found, subject) instanceof Optional<?> o ? o.orElse(null) : null;
    } else if (value instanceof Value.Present present) {
      Evaluator content = of(present.value());
      return (found, subject) -> Optional.ofNullable(content.evaluate(found, subject));
    } else if (value instanceof Value.Setting setting) {
      return setting(setting);
    } else if (value instanceof Value.Elements elements) {
      return elements(elements);
    } else if (value instanceof Value.Entries entries) {
      return entries(entries);
    } else if (value instanceof Value.Function function) {
      Evaluator receiver = of(function.receiver());
      Class<?> shape = Generics.raw(function.type());
      return (found, subject) ->
          Adapters.implement(shape, receiver.evaluate(found, subject), function.method());
    } else if (value instanceof Value.Call call) {
      return call(call);
    }
    return (found, subject) -> value instanceof Value.Subject ? subject : null;
  }

  private Evaluator setting(Value.Setting setting) {
    Object value = setting.constant() != null ? setting.constant() : expand(setting);
    if (value == null || !Generics.raw(setting.type()).isArray()) {
      return (found, subject) -> value;
    }
    int length = Array.getLength(value);
    return (found, subject) -> {
      Object copy = Array.newInstance(value.getClass().getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      return copy;
    };
  }

  private @Nullable Object expand(Value.Setting setting) {
    Key<?> type = Key.of(setting.type());
    Site site = setting.site();
    return setting.nullable()
        ? parameters.value(type, setting.text(), site.owner(), site.part(), site.place().line())
        : parameters.nonNull(type, setting.text(), site.owner(), site.part(), site.place().line());
  }

  private Evaluator elements(Value.Elements elements) {
    List<Evaluator> items = all(elements.items());
    Class<?> type = Generics.raw(elements.type());
    return (found, subject) -> {
      List<Object> present = new ArrayList<>();
      for (Evaluator item : items) {
        Optional.ofNullable(item.evaluate(found, subject)).ifPresent(present::add);
      }
      return Conversions.collect(present, type);
    };
  }

  private Evaluator entries(Value.Entries entries) {
    List<Evaluator> names = all(entries.keys());
    List<Evaluator> values = all(entries.values());
    return (found, subject) -> {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        map.put(names.get(i).evaluate(found, subject), values.get(i).evaluate(found, subject));
      }
      return Collections.unmodifiableMap(map);
    };
  }

  private Evaluator call(Value.Call call) {
    Evaluator receiver = of(call.receiver());
    List<Evaluator> arguments = all(call.arguments());
    return (found, subject) -> {
      @Nullable Object[] values = new Object[arguments.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = arguments.get(i).evaluate(found, subject);
      }
      try {
        return call.executable() instanceof Method method
            ? method.invoke(receiver.evaluate(found, subject), values)
            : ((Constructor<?>) call.executable()).newInstance(values);
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof Exception original ? original : e;
      }
    };
  }

  private List<Evaluator> all(List<Value> values) {
    return values.stream().map(this::of).toList();
  }
}
