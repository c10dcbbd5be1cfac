import org.jspecify.annotations.NullMarked;

/** Method interceptors. Start at {@link dev.tenure.intercept.Interceptors}. */
@NullMarked
module dev.tenure.intercept {
  requires transitive dev.tenure;
  requires transitive jakarta.interceptor;
  requires net.bytebuddy;
  requires static org.jspecify;

  exports dev.tenure.intercept;
}
