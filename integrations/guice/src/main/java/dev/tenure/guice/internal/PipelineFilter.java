package dev.tenure.guice.internal;

import dev.tenure.Scope;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Takes the place of {@code GuiceFilter}, inside the request's scope and before the routes. */
final class PipelineFilter implements Filter {
  private final Pipeline pipeline;

  PipelineFilter(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    pipeline.start(config.getServletContext(), config.getFilterName());
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) anyRequest;
    HttpServletResponse response = (HttpServletResponse) anyResponse;
    pipeline.seeds.checkAll(request);
    Scope scope = WebApp.scope(request);
    ServletSuccess success = new ServletSuccess(scope, request, response);
    Handover handover = new Handover(request.getDispatcherType(), chain, success);
    pipeline.filter.doFilter(
        new ScopedRequest(request, response, scope, pipeline, success, handover),
        response,
        handover::passOn);
    success.dispatchReturned();
  }

  @Override
  public void destroy() {
    pipeline.stop();
  }
}
