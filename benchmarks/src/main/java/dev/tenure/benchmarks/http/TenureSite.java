package dev.tenure.benchmarks.http;

import static dev.tenure.benchmarks.graph.Contender.TENURE;

import dev.tenure.Wiring;
import dev.tenure.benchmarks.graph.Page;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.WebApp;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** A controller that takes the graph's root. */
class TenureSite extends ServletSite {
  record Orders(Page page) {
    @Post(ROUTE)
    Receipt place(
        @PathParam("customer") long customer,
        @QueryParam("currency") String currency,
        @Body Order order) {
      return Receipt.of(customer, currency, order, page);
    }
  }

  WebApp.Builder application() throws ReflectiveOperationException {
    Class<? extends Page> root = Site.root(TENURE);
    return WebApp.builder()
        .wiring((Wiring) Site.bindings(TENURE), b -> b.bind(Page.class).to(root))
        .controller(Orders.class);
  }

  @Override
  final void install(ServletContextHandler context) throws ReflectiveOperationException {
    WebApp app = application().build();
    context.addServletContainerInitializer(
        (classes, servletContext) -> app.install(servletContext));
  }
}
