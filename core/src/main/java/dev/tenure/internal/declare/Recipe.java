package dev.tenure.internal.declare;

import dev.tenure.Construction;
import dev.tenure.Key;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Need;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a declaration says that its object is made. */
public sealed interface Recipe {
  /** By the type's own static provider method, or else its constructor. */
  record Itself() implements Recipe {}

  record Construct(Key<?> type) implements Recipe {}

  record Described(Construction construction) implements Recipe {}

  record Alias(Key<?> target) implements Recipe {}

  record Instance(Object value) implements Recipe {}

  record Factory(List<Need> needs, Maker maker) implements Recipe {}

  record Provided(Method method, Object wiring) implements Recipe {}

  record Called(@Nullable Object receiver, Method method, List<Key<?>> keys) implements Recipe {}

  record Assisted(@Nullable Class<?> product) implements Recipe {}

  record Supplied() implements Recipe {}
}
