package dev.tenure.benchmarks.http;

import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** One servlet over the hand-written wiring, and no filter. */
final class BareSite extends ServletSite {
  @Override
  void install(ServletContextHandler context) throws ReflectiveOperationException {
    HandWired graph = new HandWired();
    context.addServlet(
        new OrderServlet() {
          @Override
          Receipt place(long customer, String currency, Order order) {
            return graph.place(customer, currency, order);
          }
        },
        OrderServlet.MAPPING);
  }
}
