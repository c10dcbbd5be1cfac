package dev.tenure.guice.internal;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.servlet.GuiceFilter;
import com.google.inject.servlet.ScopingOnly;
import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** guice-servlet's own pipeline of filters and servlets, for one web application. */
final class Pipeline implements AutoCloseable {
  private static final String INJECTOR = Injector.class.getName();

  final Filter filter;
  final Seeds seeds;
  private final ServletRequests requests;
  private final Injector injector;
  private final Object managed;
  private final Filter scopingOnly;
  private boolean running;

  Pipeline(Container container, ServletRequests requests) {
    this.requests = requests;
    this.seeds = requests.seeds;
    this.injector = container.resolve(Injector.class);
    this.managed = injector.getInstance(ServletInternals.PIPELINE_KEY);
    this.filter = ServletInternals.filterOf(managed);
    this.scopingOnly = injector.getInstance(Key.get(GuiceFilter.class, ScopingOnly.class));
    ServletContext context = requests.context;
    if (context != null) {
      // The listeners that come later look for it.
      context.setAttribute(INJECTOR, injector);
    }
  }

  synchronized void start(ServletContext context) throws ServletException {
    if (running) {
      return;
    }
    requireNoGuiceFilter(context);
    requests.context = context;
    context.setAttribute(INJECTOR, injector);
    synchronized (ServletInternals.CONTEXT_LOCK) {
      ServletInternals.swapServletContext(context);
    }
    ServletInternals.init(managed, context);
    running = true;
  }

  synchronized void stop() {
    if (running) {
      running = false;
      ServletInternals.destroy(managed);
    }
  }

  /** Such a filter would run none of the modules' filters, or another application's. */
  private static void requireNoGuiceFilter(ServletContext context) {
    for (FilterRegistration filter : context.getFilterRegistrations().values()) {
      if (isGuiceFilter(filter.getClassName())) {
        throw new WiringException(
            List.of(
                new Problem(
                    "duplicate",
                    "The context still has a GuiceFilter, whose work Tenure's filter does.",
                    List.of("the filter " + filter.getName()),
                    "Remove it. If it was not mapped to /* for REQUEST, give its mapping to"
                        + " GuiceWebAppListener.")));
      }
    }
  }

  private static boolean isGuiceFilter(@Nullable String className) {
    try {
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      return className != null
          && GuiceFilter.class.isAssignableFrom(Class.forName(className, false, loader));
    } catch (ClassNotFoundException aLambdaOrTheServersOwn) {
      return false;
    }
  }

  /** Runs work with a request as guice-servlet's current one, and none of the modules' filters. */
  @Nullable Object inContext(
      HttpServletRequest request, HttpServletResponse response, Supplier<@Nullable Object> work) {
    @Nullable Object[] result = new Object[1];
    try {
      scopingOnly.doFilter(request, response, (in, out) -> result[0] = work.get());
    } catch (IOException | ServletException undeclared) {
      throw new IllegalStateException(undeclared);
    }
    return result[0];
  }

  @Override
  public void close() {
    ServletContext context = requests.context;
    if (context != null) {
      context.removeAttribute(INJECTOR);
    }
  }
}
