package dev.tenure.containers.script;

import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Tally.Root;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Filters of each kind, which act on the requests whose scripts ask for them. */
public final class Filters {
  /** What the filters do to a request. */
  enum Effect {
    NONE,
    /** The context's own filter wraps both objects, and shows another context path. */
    WRAP,
    /** A filter from the builder holds the body back until the chain returns. */
    BUFFER,
    /** The request passes a filter with no async support. */
    NO_ASYNC
  }

  private Filters() {}

  static void add(Site site, WebApp.Builder builder) {
    site.filter("wrap", when(Effect.WRAP, Filters::disguise));
    builder
        .filter(Mapping.of("/*", "/route"), Filters::runOnce)
        .filter(Mapping.of("/*"), when(Effect.BUFFER, Filters::buffer))
        .filter(Mapping.of("/sync/*").withAsyncSupport(false), Filters::requireOpenScope)
        .filter(
            Mapping.of("/*").withDispatcherTypes(DispatcherType.REQUEST, DispatcherType.values()),
            Filters::requireOpenScope);
  }

  private static Filter when(Effect effect, Filter filter) {
    return (request, response, chain) -> {
      String script = ((HttpServletRequest) request).getHeader("X-Script");
      if (script != null && script.startsWith(effect.name())) {
        filter.doFilter(request, response, chain);
      } else {
        chain.doFilter(request, response);
      }
    };
  }

  /** Shows the context path that a proxy in front would. */
  public static void disguise(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    chain.doFilter(
        new HttpServletRequestWrapper((HttpServletRequest) request) {
          @Override
          public String getContextPath() {
            return "/as/the/proxy/shows/it";
          }
        },
        new HttpServletResponseWrapper((HttpServletResponse) response));
  }

  /** Sends the body when the chain returns, as a filter that computes an ETag does. */
  public static void buffer(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    chain.doFilter(
        request,
        new HttpServletResponseWrapper((HttpServletResponse) response) {
          @Override
          public ServletOutputStream getOutputStream() {
            return new Buffer(body);
          }
        });
    if (body.size() > 0) {
      body.writeTo(response.getOutputStream());
    }
  }

  private static void runOnce(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    WebApp.scope(request)
        .resolve(Root.class)
        .require(request.getAttribute("once") == null, "a filter ran twice");
    request.setAttribute("once", true);
    chain.doFilter(request, response);
  }

  private static void requireOpenScope(
      ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Root root = WebApp.scope(request).resolve(Root.class);
    try {
      chain.doFilter(request, response);
    } finally {
      root.requireOpen();
    }
  }

  private static final class Buffer extends ServletOutputStream {
    private final ByteArrayOutputStream body;

    Buffer(ByteArrayOutputStream body) {
      this.body = body;
    }

    @Override
    public void write(int b) {
      body.write(b);
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
      throw new UnsupportedOperationException();
    }
  }
}
