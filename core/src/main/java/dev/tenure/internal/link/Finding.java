package dev.tenure.internal.link;

import dev.tenure.Problem;
import org.jspecify.annotations.Nullable;

/** A problem, and the node that it is about if there is one. */
public record Finding(Problem problem, @Nullable Node node) {}
