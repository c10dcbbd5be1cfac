package dev.tenure.internal.declare;

/** Something given to the binder, with its place and how many parents its container has. */
public record Declared<T>(T value, Source source, int level) {}
