package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Workload;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** One servlet over the hand-written wiring, and no filter. */
final class BareSite implements Site {
  @Override
  public void install(ServletContextHandler context) throws ReflectiveOperationException {
    Workload<Object> workload = Workload.start(SHAPE.workload(Contender.HAND));
    context.addServlet(
        new HttpServlet() {
          @Override
          protected void doGet(HttpServletRequest request, HttpServletResponse response)
              throws IOException {
            Object scope = workload.open();
            try {
              Site.write(workload.resolve(scope, 0), response);
            } finally {
              workload.close(scope);
            }
          }
        },
        PATH);
  }
}
