package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.convert.Converters;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Tells how compact a body's value will be: records take a fraction of what maps and trees do. */
final class RecordWidth {
  private final Set<Class<?>> seen = new HashSet<>();
  private int widest;

  private RecordWidth() {}

  /**
   * Returns the most components of any record in a type, if it has only records, lists and scalars.
   */
  static OptionalInt of(Type type) {
    RecordWidth walk = new RecordWidth();
    return walk.isCompact(type) ? OptionalInt.of(walk.widest) : OptionalInt.empty();
  }

  private boolean isCompact(Type type) {
    Class<?> raw = GenericType.raw(type);
    if (raw == List.class || raw == Optional.class || raw.isArray()) {
      return isCompact(GenericType.element(type));
    }
    if (!raw.isRecord()) {
      return Converters.builtIn(raw) != null;
    }
    boolean compact = true;
    if (seen.add(raw)) {
      widest = Math.max(widest, raw.getRecordComponents().length);
      for (RecordComponent component : raw.getRecordComponents()) {
        compact = compact && isCompact(component.getGenericType());
      }
    }
    return compact;
  }
}
