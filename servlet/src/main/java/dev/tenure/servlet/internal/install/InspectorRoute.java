package dev.tenure.servlet.internal.install;

import dev.tenure.Container;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.internal.dispatch.Exchange;
import dev.tenure.servlet.internal.inspect.InspectorPage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Serves the inspector's page. */
public final class InspectorRoute implements Handler {
  /** Shows the container of whichever application serves the request. */
  public InspectorRoute() {}

  @Override
  public void handle(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Container container = Exchange.of(request).scope().container();
    String page =
        InspectorPage.render(
            container.graph(), container.openScopeCount(), request.getParameter("key"));
    response.setContentType("text/html;charset=utf-8");
    response.setHeader("Content-Security-Policy", InspectorPage.CONTENT_SECURITY_POLICY);
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.getWriter().write(page);
  }
}
