import org.jspecify.annotations.NullMarked;

/** Runs a Jersey 3.1 application on Tenure. Start at {@link dev.tenure.jersey.Jersey}. */
@NullMarked
@SuppressWarnings("requires-automatic") // Jersey 3.1 and HK2 have no module descriptors.
module dev.tenure.jersey {
  requires transitive dev.tenure.servlet;
  requires transitive jakarta.ws.rs;
  requires jakarta.annotation;
  requires jersey.common;
  requires jersey.container.servlet.core;
  requires jersey.hk2;
  requires jersey.server;
  requires org.glassfish.hk2.api;
  requires static org.jspecify;

  // Jersey needs this, and as an automatic module cannot say so.
  requires jakarta.validation;

  exports dev.tenure.jersey;

  // Jersey finds its services in META-INF/services, and constructs them by reflection.
  opens dev.tenure.jersey.internal to
      jersey.common;
}
