package dev.tenure.internal.run.resolution;

import dev.tenure.Key;

/**
 * Names the {@link Cell} of one binding in each scope or resolve. Slots are told apart by identity;
 * the number says where a scope keeps them.
 */
public record Slot(Key<?> key, int number) {
  /** The numbers of supplied values go down from this, and the others up from 0. */
  public static final int FIRST_SUPPLIED = -1;
}
