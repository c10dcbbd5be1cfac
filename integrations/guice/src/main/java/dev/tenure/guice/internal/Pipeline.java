package dev.tenure.guice.internal;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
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
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** guice-servlet's own pipeline of filters and servlets, for one web application. */
final class Pipeline implements AutoCloseable {
  private static final String INJECTOR = Injector.class.getName();
  private static final Set<String> TENURES_FILTERS = Set.of("tenure-scope", "tenure-routes");

  final Filter filter;
  final Seeds seeds;
  private final ServletRequests requests;
  private final Injector injector;
  private final Object managed;
  private final Filter scopingOnly;
  private final Set<String> ownFilters;
  private boolean running;

  Pipeline(Container container, ServletRequests requests, Set<String> ownFilters) {
    this.ownFilters = ownFilters;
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

  synchronized void start(ServletContext context, String filterName) throws ServletException {
    if (running) {
      return;
    }
    requireNoGuiceFilter(context);
    List<FilterRegistration> builders = buildersFilters(context, filterName);
    requireNoneAfterTheServlets(builders);
    requests.lastFilter.builderHasFilters = !builders.isEmpty();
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

  /** The server knows all of a builder's filters by one class, that of Tenure's stand-in. */
  private List<FilterRegistration> buildersFilters(ServletContext context, String ownName) {
    String standIn = context.getFilterRegistration(ownName).getClassName();
    List<FilterRegistration> found = new ArrayList<>();
    for (FilterRegistration filter : context.getFilterRegistrations().values()) {
      String name = filter.getName();
      if (standIn.equals(filter.getClassName())
          && !TENURES_FILTERS.contains(name)
          && !ownFilters.contains(name)) {
        found.add(filter);
      }
    }
    return found;
  }

  private void requireNoneAfterTheServlets(List<FilterRegistration> builders) {
    for (FilterRegistration filter : builders) {
      if (isForAllServlets(filter) && hasServlets()) {
        throw new WiringException(
            List.of(
                new Problem(
                    "unenforced-guard",
                    "A filter is mapped to all servlets by name, and would not run for the modules'.",
                    List.of("the filter " + filter.getName()),
                    "Map it to the URL pattern /*.")));
      }
    }
  }

  /** Tomcat does not list the name {@code *}, so there such a filter seems to have no mapping. */
  private static boolean isForAllServlets(FilterRegistration filter) {
    Collection<String> servlets = filter.getServletNameMappings();
    return servlets != null
        && (servlets.contains("*")
            || (servlets.isEmpty() && filter.getUrlPatternMappings().isEmpty()));
  }

  private boolean hasServlets() {
    return !injector
        .findBindingsByType(TypeLiteral.get(ServletInternals.SERVLET_DEFINITION))
        .isEmpty();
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
