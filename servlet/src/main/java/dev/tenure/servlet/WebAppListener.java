package dev.tenure.servlet;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import org.jspecify.annotations.Nullable;

/**
 * The one class that a WAR needs: it installs the application when the context starts, and closes
 * it once the context's servlets and filters have stopped.
 *
 * <pre>
 * &#64;WebListener
 * public class Shop extends WebAppListener {
 *   &#64;Override
 *   protected WebApp webApp(ServletContext context) {
 *     return WebApp.builder().wiring(new ShopWiring()).controller(Orders.class).build();
 *   }
 * }
 * </pre>
 */
public abstract class WebAppListener implements ServletContextListener {
  private @Nullable WebApp app;

  /** For the servlet container, through a subclass. */
  protected WebAppListener() {}

  /** Builds the application. Called once each time the context starts. */
  protected abstract WebApp webApp(ServletContext context);

  @Override
  public final void contextInitialized(ServletContextEvent event) {
    app = webApp(event.getServletContext());
    app.installForListener(event.getServletContext());
  }

  @Override
  public final void contextDestroyed(ServletContextEvent event) {
    if (app != null) {
      app.close();
    }
  }
}
