import org.jspecify.annotations.NullMarked;

/** Dependency injection with four lifetimes. Start at {@link dev.tenure.Container}. */
@NullMarked
module dev.tenure {
  requires transitive jakarta.inject;
  requires transitive jakarta.annotation;
  requires static org.jspecify;

  exports dev.tenure;
}
