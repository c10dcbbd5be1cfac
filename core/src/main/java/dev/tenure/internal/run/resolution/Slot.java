package dev.tenure.internal.run.resolution;

import dev.tenure.Key;

/**
 * Names the {@link Cell} of one binding in each scope or resolve. Slots are told apart by identity;
 * the number only spreads them over a table.
 */
public record Slot(Key<?> key, int number) {}
