package dev.tenure.servlet.internal.install;

import jakarta.servlet.GenericServlet;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands for a servlet that Tenure builds, for the reason that {@link FilterDelegate} gives. */
final class ServletDelegate extends GenericServlet {
  private static final long serialVersionUID = 1;

  private final transient Supplier<Servlet> source;
  private final transient Installation installation;
  private transient @Nullable Servlet servlet;

  ServletDelegate(Supplier<Servlet> source, Installation installation) {
    this.source = source;
    this.installation = installation;
  }

  @Override
  public void init() throws ServletException {
    Servlet built = source.get();
    built.init(getServletConfig());
    servlet = built;
    installation.started();
  }

  @Override
  public void service(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    Objects.requireNonNull(servlet).service(request, response);
  }

  @Override
  public void destroy() {
    try {
      if (servlet != null) {
        servlet.destroy();
      }
    } finally {
      if (servlet != null) {
        installation.stopped();
      }
    }
  }
}
