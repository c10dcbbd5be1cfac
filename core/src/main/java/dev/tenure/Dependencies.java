package dev.tenure;

/** The objects resolved for a list of keys. */
public interface Dependencies {
  /**
   * Returns the object for the first occurrence of a key.
   *
   * @throws IllegalArgumentException if the key was not in the list
   */
  <T> T get(Key<T> key);

  /** Returns the object for the key at a position in the list, counted from 0. */
  Object get(int index);
}
