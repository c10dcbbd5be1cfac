package dev.tenure.benchmarks.http;

import static dev.tenure.benchmarks.graph.Contender.TENURE;

import dev.tenure.Wiring;
import dev.tenure.servlet.WebApp;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** A route to the graph's root, which is the controller. */
final class TenureSite implements Site {
  @Override
  public void install(ServletContextHandler context) throws ReflectiveOperationException {
    WebApp app =
        WebApp.builder()
            .wiring((Wiring) Site.bindings(TENURE))
            .route("GET", PATH, Site.root(TENURE), "page")
            .build();
    context.addServletContainerInitializer(
        (classes, servletContext) -> app.install(servletContext));
  }
}
