package dev.tenure.servlet;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tenure as one filter in {@code web.xml}: it opens the request's scope, dispatches a matching
 * route, passes other requests down the chain, and closes the scope when the request ends. Map it
 * last, with {@code async-supported} and all five dispatcher types.
 *
 * <p>Its init parameters:
 *
 * <ul>
 *   <li>{@code app}: the name of a public {@link WebAppListener} or {@code Supplier<WebApp>} class.
 *       The filter builds that application, and closes it when it is destroyed. Leave it out if an
 *       application is {@linkplain WebApp#install installed}, which then does the dispatching.
 *   <li>{@code ignoreFilters}: the names, separated by commas, of filters that routes may skip. Any
 *       other filter that could end up behind this one, for any dispatcher type, fails the
 *       start-up.
 * </ul>
 */
public final class TenureFilter implements Filter {
  private @Nullable Filter delegate;

  /** For the servlet container. */
  public TenureFilter() {}

  @Override
  public void init(FilterConfig config) throws ServletException {
    String source = config.getInitParameter("app");
    Filter filter =
        source == null
            ? WebApp.installedFilter(config)
            : build(source.strip(), config).declaredFilter(config);
    filter.init(config);
    delegate = filter;
  }

  private static WebApp build(String className, FilterConfig config) throws ServletException {
    String subject = "The init parameter 'app' of " + config.getFilterName() + " is " + className;
    Object source;
    try {
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      source = Class.forName(className, true, loader).getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw new ServletException(subject + ", whose constructor threw.", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new ServletException(
          subject + ", which is not a public class with a public constructor of no parameters.", e);
    }
    if (source instanceof WebAppListener listener) {
      return listener.webApp(config.getServletContext());
    }
    if (source instanceof Supplier<?> supplier && supplier.get() instanceof WebApp app) {
      return app;
    }
    throw new ServletException(
        subject + ", which is neither a WebAppListener nor a Supplier<WebApp>.");
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (delegate == null) {
      throw new ServletException("TenureFilter was not initialised.");
    }
    delegate.doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    if (delegate != null) {
      delegate.destroy();
    }
  }
}
