package dev.tenure.internal.link;

import dev.tenure.internal.make.Site;

/** A dependency. A deferred one is not resolved while {@code from} is built. */
public record Edge(Node from, Node to, Site site, boolean deferred) implements Input {}
