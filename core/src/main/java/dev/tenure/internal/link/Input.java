package dev.tenure.internal.link;

/** Where one input of a maker comes from. */
public sealed interface Input permits Edge, Input.Argument, Input.Value, Input.Previous {
  /** From the caller of a call or an assisted factory. */
  record Argument(int position) implements Input {}

  record Value(Object value) implements Input {}

  /** The object that a stage works on. */
  record Previous() implements Input {}
}
