package dev.tenure.servlet.internal.read;

/** An argument that is read by a name. */
public interface NamedReader extends Argument {
  /** Returns where the value is. */
  Name name();

  /** Returns the same reader for another name, as a nested object needs. */
  NamedReader at(Name other);
}
