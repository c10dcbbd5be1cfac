package dev.tenure;

/** How widely an object is shared, and so when it is closed. */
public enum Lifetime {
  /** One per container, built at first use unless eager, and closed with the container. */
  SINGLETON,
  /** One per {@link Scope}, and closed with it. With no scope, like {@link #PER_RESOLVE}. */
  PER_HTTP_REQUEST,
  /** One per outermost resolve, invoke, {@code Provider.get} or handler call. */
  PER_RESOLVE,
  /** A new one for each injection point. This is the default. */
  PER_DEPENDENCY
}
