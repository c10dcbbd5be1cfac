package dev.tenure.guice.internal;

import com.google.inject.Binding;
import com.google.inject.servlet.ServletModule;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import dev.tenure.servlet.Policy;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes one dispatch out of guice-servlet's pipeline after the modules' filters, and puts it back
 * before their servlets. The builder's filters run in between, so that each side's filters protect
 * what the other side answers.
 */
final class Handover {
  static final String ATTRIBUTE = Handover.class.getName();

  private final DispatcherType type;
  private final ServletSuccess success;

  /** What is left of the server's chain. */
  private volatile FilterChain servers;

  /** What is left of the modules' pipeline, while the builder's filters run. */
  private volatile @Nullable FilterChain servlets;

  private volatile @Nullable Leave leftAt;

  Handover(DispatcherType type, FilterChain servers, ServletSuccess success) {
    this.type = type;
    this.servers = servers;
    this.success = success;
  }

  /** Goes on with a request that none of the modules' servlets takes. */
  void passOn(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    success.leaveToOthers();
    servers.doFilter(request, response);
  }

  private void leave(ServletRequest request, ServletResponse response, FilterChain rest)
      throws IOException, ServletException {
    servlets = rest;
    try {
      passOn(request, response);
    } finally {
      servlets = null;
    }
  }

  private void resume(ServletRequest request, ServletResponse response, FilterChain after)
      throws IOException, ServletException {
    FilterChain rest = servlets;
    if (rest == null || request.getDispatcherType() != type) {
      after.doFilter(request, response);
      return;
    }
    FilterChain before = servers;
    servers = after;
    servlets = null;
    success.takeBack();
    try {
      rest.doFilter(request, response);
    } finally {
      servers = before;
      servlets = rest;
    }
  }

  /** The last of the modules' filters. */
  static final class Leave implements Filter {
    private final Policy policy;

    /**
     * Without any, a request stays in the pipeline, which unlike the server's chain may be carried
     * on from another thread.
     */
    volatile boolean builderHasFilters = true;

    Leave(Policy policy) {
      this.policy = policy;
    }

    /** Returns this filter's bindings, without those that every servlet module adds. */
    List<Element> elements() {
      ServletModule module =
          new ServletModule() {
            @Override
            protected void configureServlets() {
              filter("*").through(Leave.this);
            }
          };
      return Elements.getElements(module).stream().filter(Leave::isOwn).toList();
    }

    private static boolean isOwn(Element element) {
      if (element instanceof Binding<?> binding) {
        Class<?> bound = binding.getKey().getTypeLiteral().getRawType();
        return bound == Filter.class || bound == ServletInternals.FILTER_DEFINITION;
      }
      return false;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
        throws IOException, ServletException {
      if (!builderHasFilters && !policy.refusesAsCrossSite((HttpServletRequest) request)) {
        rest.doFilter(request, response);
      } else if (request.getAttribute(ATTRIBUTE) instanceof Handover handover) {
        handover.leftAt = this;
        handover.leave(request, response, rest);
      } else {
        throw new IllegalStateException(
            "One of the modules' filters passed on a request that does not wrap the one it got, so"
                + " the builder's filters cannot run. Pass on that request, or a wrapper of it.");
      }
    }
  }

  /**
   * The last of the builder's filters. Each check or build adds one, and only the application's own
   * does anything.
   */
  static final class Resume implements Filter {
    private final Leave leave;

    Resume(Leave leave) {
      this.leave = leave;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      if (request.getAttribute(ATTRIBUTE) instanceof Handover handover
          && handover.leftAt == leave
          && !leave.policy.refusesAsCrossSite((HttpServletRequest) request)) {
        handover.resume(request, response, chain);
      } else {
        chain.doFilter(request, response);
      }
    }
  }
}
