package dev.tenure.internal.declare;

import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Need;
import java.util.List;

/** A step between making an object and handing it out. */
public sealed interface Stage {
  /** A maker that takes its needs and then the object, and returns it or a wrapper of it. */
  record Lambda(List<Need> needs, Maker maker, boolean wraps) implements Stage {}

  /** A class whose constructor takes the object. */
  record Wrapper(Class<?> type) implements Stage {}
}
