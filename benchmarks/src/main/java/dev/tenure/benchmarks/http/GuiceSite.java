package dev.tenure.benchmarks.http;

import static dev.tenure.benchmarks.graph.Contender.GUICE;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Stage;
import com.google.inject.servlet.GuiceFilter;
import com.google.inject.servlet.GuiceServletContextListener;
import com.google.inject.servlet.ServletModule;
import dev.tenure.benchmarks.graph.Page;
import dev.tenure.benchmarks.peers.Closer;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** {@code GuiceFilter} in front of a servlet that holds providers. */
final class GuiceSite implements Site {
  @Override
  public void install(ServletContextHandler context) throws ReflectiveOperationException {
    com.google.inject.Module bindings = (com.google.inject.Module) Site.bindings(GUICE);
    Class<? extends Page> root = Site.root(GUICE);
    ServletModule servlets =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            serve(PATH).with(new PageServlet(getProvider(root), getProvider(Closer.class)));
          }
        };
    context.addEventListener(
        new GuiceServletContextListener() {
          @Override
          protected Injector getInjector() {
            return Guice.createInjector(Stage.PRODUCTION, servlets, bindings);
          }
        });
    context.addFilter(GuiceFilter.class, "/*", EnumSet.of(DispatcherType.REQUEST));
  }

  private static final class PageServlet extends HttpServlet {
    private final Provider<? extends Page> root;
    private final Provider<Closer> closer;

    PageServlet(Provider<? extends Page> root, Provider<Closer> closer) {
      this.root = root;
      this.closer = closer;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      try {
        Site.write(root.get(), response);
      } finally {
        closer.get().closeAll();
      }
    }
  }
}
