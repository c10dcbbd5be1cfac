import org.jspecify.annotations.NullMarked;

/** Runs Guice's modules on Tenure. Start at {@link dev.tenure.guice.TenureGuice}. */
@NullMarked
@SuppressWarnings({
  "requires-automatic",
  "requires-transitive-automatic"
}) // Guice has no descriptor.
module dev.tenure.guice {
  requires transitive dev.tenure;
  requires transitive com.google.guice;
  requires dev.tenure.intercept;
  requires aopalliance;
  requires com.google.common;
  requires java.logging;
  requires static com.google.guice.extensions.assistedinject;
  requires static org.jspecify;

  exports dev.tenure.guice;

  opens dev.tenure.guice.internal to
      dev.tenure;
}
