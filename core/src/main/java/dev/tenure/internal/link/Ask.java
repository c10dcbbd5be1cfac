package dev.tenure.internal.link;

/** Who asks for a key, which decides how freely an unbound class is constructed. */
public enum Ask {
  /**
   * {@code resolve}, {@code find} or {@code provider}: never, unless just in time as a dependency.
   */
  ROOT,
  /** An injection point: if it has an {@code @Inject} constructor. */
  DEPENDENCY,
  /** A parameter of {@code invoke}: also if it is a record or has {@code @Inject} members. */
  PARAMETER,
  /** {@code create}: always, and anew even if it is bound. */
  FRESH
}
