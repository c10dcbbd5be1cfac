package dev.tenure.guice;

import com.google.inject.Module;
import com.google.inject.Stage;
import dev.tenure.guice.internal.GuiceWebApp;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.WebAppListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import java.util.List;

/**
 * Stands in for both {@code GuiceServletContextListener} and {@code GuiceFilter}. The modules'
 * servlets and filters run in a {@link WebApp}, whose scope holds the request-scoped objects. It
 * needs {@code tenure-servlet} and {@code guice-servlet}.
 *
 * <pre>
 * &#64;WebListener
 * public class Shop extends GuiceWebAppListener {
 *   &#64;Override
 *   protected List&lt;Module&gt; modules(ServletContext context) {
 *     return List.of(new ShopServletModule());
 *   }
 * }
 * </pre>
 */
// Were tenure-servlet required transitively, every user of this module would need it to compile.
@SuppressWarnings("exports")
public abstract class GuiceWebAppListener extends WebAppListener {
  /** For the servlet container, through a subclass. */
  protected GuiceWebAppListener() {}

  /** Like {@link #builder(Stage, Iterable, Mapping)}, with a listener's stage and mapping. */
  public static WebApp.Builder builder(Module... modules) {
    return builder(Stage.DEVELOPMENT, List.of(modules), everyRequest());
  }

  /**
   * Returns a builder that has the modules, for an embedded server. There is no servlet context
   * until the application is installed.
   *
   * @param mapping see {@link #mapping}
   */
  public static WebApp.Builder builder(
      Stage stage, Iterable<? extends Module> modules, Mapping mapping) {
    return GuiceWebApp.builder(stage, modules, mapping, null);
  }

  /** Returns the modules that {@code getInjector} gave to Guice. */
  protected abstract Iterable<? extends Module> modules(ServletContext context);

  /** Returns the injector's stage; {@link Stage#DEVELOPMENT}. */
  protected Stage stage() {
    return Stage.DEVELOPMENT;
  }

  /**
   * Returns where the modules' filters and servlets apply, as {@code GuiceFilter}'s mapping did;
   * {@code /*}, for {@code REQUEST} and {@code ASYNC}.
   */
  protected Mapping mapping() {
    return everyRequest();
  }

  /** Adds to the application: the inspector, wirings or routes, which the filters also guard. */
  protected void configure(WebApp.Builder builder) {}

  @Override
  protected final WebApp webApp(ServletContext context) {
    WebApp.Builder builder = GuiceWebApp.builder(stage(), modules(context), mapping(), context);
    configure(builder);
    return builder.build();
  }

  private static Mapping everyRequest() {
    return Mapping.of("/*").withDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC);
  }
}
