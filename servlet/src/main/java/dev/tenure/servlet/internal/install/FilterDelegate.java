package dev.tenure.servlet.internal.install;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a filter that Tenure builds. Given the filter itself, a servlet container would run
 * its {@code @PostConstruct} and {@code @PreDestroy} a second time.
 */
final class FilterDelegate implements Filter {
  private final Supplier<Filter> source;
  private final Installation installation;
  private @Nullable Filter filter;

  FilterDelegate(Supplier<Filter> source, Installation installation) {
    this.source = source;
    this.installation = installation;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      Filter built = source.get();
      built.init(config);
      filter = built;
      installation.started();
    } catch (ServletException | RuntimeException | Error e) {
      // The context will not start, and may never be told to stop.
      installation.failed(e);
      throw e;
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Objects.requireNonNull(filter).doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    if (filter != null) {
      try {
        filter.destroy();
      } finally {
        installation.stopped();
      }
    }
  }
}
