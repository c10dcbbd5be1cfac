package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Runs a filter that the builder has mapped, in the same way on every container. */
public final class MappedFilter implements Filter {
  private final String name;
  private final Filter filter;
  private final boolean mayMatchTwice;
  private final boolean mayBuffer;
  private final Map<Class<?>, Boolean> bodyWrappers = new ConcurrentHashMap<>();

  /**
   * Takes a filter, and what has to be watched for.
   *
   * @param mayMatchTwice whether it has several URL patterns, for each of which Jetty and Undertow
   *     would run it
   * @param mayBuffer whether nothing says that it copes with a body that is written later
   */
  public MappedFilter(String name, Filter filter, boolean mayMatchTwice, boolean mayBuffer) {
    this.name = name;
    this.filter = filter;
    this.mayMatchTwice = mayMatchTwice;
    this.mayBuffer = mayBuffer;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    filter.init(config);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (mayMatchTwice && !Exchange.of(request).dispatch().reachFilter(this)) {
      chain.doFilter(request, response);
    } else if (mayBuffer) {
      filter.doFilter(
          request,
          response,
          (in, out) -> {
            if (wrapsBody(out, response)
                && request.getAttribute(Exchange.ATTRIBUTE) instanceof Exchange exchange) {
              exchange.dispatch().bufferedBy(name);
            }
            chain.doFilter(in, out);
          });
    } else {
      filter.doFilter(request, response, chain);
    }
  }

  private boolean wrapsBody(ServletResponse passed, ServletResponse received) {
    for (ServletResponse at = passed; at != received; ) {
      if (!(at instanceof ServletResponseWrapper wrapper)
          || bodyWrappers.computeIfAbsent(at.getClass(), MappedFilter::overridesBody)) {
        return true;
      }
      at = wrapper.getResponse();
    }
    return false;
  }

  private static boolean overridesBody(Class<?> wrapper) {
    try {
      return wrapper.getMethod("getOutputStream").getDeclaringClass()
              != ServletResponseWrapper.class
          || wrapper.getMethod("getWriter").getDeclaringClass() != ServletResponseWrapper.class;
    } catch (NoSuchMethodException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void destroy() {
    filter.destroy();
  }
}
