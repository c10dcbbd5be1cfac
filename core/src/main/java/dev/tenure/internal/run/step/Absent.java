package dev.tenure.internal.run.step;

import dev.tenure.internal.make.Maker;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the object of a binding whose factory gave none. It is cached like any other, and
 * turned into null, an empty {@code Optional} or an error just before user code would see it.
 */
public final class Absent {
  public static final Object VALUE = new Absent();

  static final Maker TO_NULL =
      new Maker() {
        @Override
        public @Nullable Object make(@Nullable Object[] inputs) {
          return toNull(inputs[0]);
        }
      };

  static final Maker TO_OPTIONAL =
      new Maker() {
        @Override
        public Object make(@Nullable Object[] inputs) {
          return toOptional(inputs[0]);
        }
      };

  private Absent() {}

  static Optional<Object> toOptional(@Nullable Object value) {
    return Optional.ofNullable(toNull(value));
  }

  static @Nullable Object toNull(@Nullable Object value) {
    return value == VALUE ? null : value;
  }

  /** Returns a maker that gives {@link #VALUE}, and runs no code, if one of its inputs is that. */
  public static Maker skipping(Maker maker, int input) {
    return new Maker() {
      @Override
      public @Nullable Object make(@Nullable Object[] inputs) throws Throwable {
        return inputs[input] == VALUE ? VALUE : maker.make(inputs);
      }
    };
  }
}
