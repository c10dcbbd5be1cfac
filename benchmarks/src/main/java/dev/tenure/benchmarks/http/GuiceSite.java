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
import java.util.EnumSet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** {@code GuiceFilter} in front of a servlet that holds providers. */
final class GuiceSite extends ServletSite {
  @Override
  void install(ServletContextHandler context) throws ReflectiveOperationException {
    com.google.inject.Module bindings = (com.google.inject.Module) Site.bindings(GUICE);
    Class<? extends Page> root = Site.root(GUICE);
    ServletModule servlets =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            serve(OrderServlet.MAPPING)
                .with(new PageServlet(getProvider(root), getProvider(Closer.class)));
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

  private static final class PageServlet extends OrderServlet {
    private final Provider<? extends Page> root;
    private final Provider<Closer> closer;

    PageServlet(Provider<? extends Page> root, Provider<Closer> closer) {
      this.root = root;
      this.closer = closer;
    }

    @Override
    Receipt place(long customer, String currency, Order order) {
      try {
        return Receipt.of(customer, currency, order, root.get());
      } finally {
        closer.get().closeAll();
      }
    }
  }
}
