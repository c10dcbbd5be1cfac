import org.jspecify.annotations.NullMarked;

/** Runs an application on embedded Jetty. Start at {@link dev.tenure.jetty.JettyServer}. */
@NullMarked
module dev.tenure.jetty {
  requires transitive dev.tenure.servlet;
  requires transitive org.eclipse.jetty.ee10.servlet;
  requires transitive org.eclipse.jetty.server;
  requires org.slf4j;
  requires static org.jspecify;

  exports dev.tenure.jetty;
}
