package dev.tenure.jersey;

import dev.tenure.jersey.internal.JerseyServlet;
import dev.tenure.jersey.internal.JerseyWiring;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.ws.rs.core.Application;

/**
 * Adds a Jersey 3.1 application to a {@link WebApp}, in place of Jersey's {@code ServletContainer}.
 *
 * <pre>{@code
 * WebApp.Builder builder = WebApp.builder().wiring(new ShopWiring());
 * Jersey.servlet(builder, "/api/*", new ResourceConfig().packages("com.acme.api"));
 * }</pre>
 *
 * <p>Tenure checks, builds and closes the application's resources and providers: {@code @Inject} is
 * Tenure's, while {@code @Context} and the parameter annotations stay Jersey's. A request's scope
 * succeeds after the response filters and before the response is written, unless something threw.
 *
 * <p>A {@code WebApp} has one Jersey application, which must be complete when the builder is
 * checked or built. Adding it turns on {@link dev.tenure.Binder#justInTime()}.
 */
public final class Jersey {
  private Jersey() {}

  /** Like {@link #servlet(WebApp.Builder, Mapping, Application)}, for one URL pattern. */
  public static WebApp.Builder servlet(
      WebApp.Builder builder, String urlPattern, Application application) {
    return servlet(builder, Mapping.of(urlPattern), application);
  }

  /**
   * Serves an application from a servlet.
   *
   * @param mapping its init parameters become properties of the application
   * @param application a {@code ResourceConfig}, or any other {@code Application}
   * @return {@code builder}
   */
  public static WebApp.Builder servlet(
      WebApp.Builder builder, Mapping mapping, Application application) {
    return builder
        .wiring(JerseyWiring.ofServlet(application, mapping, builder::policy))
        .servlet(mapping, JerseyServlet.class);
  }

  /** Like {@link #servlet(WebApp.Builder, Mapping, Application)}, with Jersey as a filter. */
  public static WebApp.Builder filter(
      WebApp.Builder builder, Mapping mapping, Application application) {
    return builder
        .wiring(JerseyWiring.ofFilter(application, mapping, builder::policy))
        .filter(mapping, JerseyServlet.class);
  }
}
