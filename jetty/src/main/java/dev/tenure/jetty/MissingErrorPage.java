package dev.tenure.jetty;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;

/** Keeps an error's status when its page is missing or refused. Jetty would send the page's. */
final class MissingErrorPage implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    int status = (Integer) request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE);
    chain.doFilter(
        request,
        new HttpServletResponseWrapper((HttpServletResponse) response) {
          @Override
          public void sendError(int pageStatus, String message) throws IOException {
            sendError(pageStatus);
          }

          @Override
          public void sendError(int pageStatus) throws IOException {
            String page = ((HttpServletRequest) request).getRequestURI();
            System.getLogger("dev.tenure.jetty")
                .log(Level.WARNING, "The error page " + page + " answered " + pageStatus + ".");
            reset();
            setStatus(status);
            setContentType(QuietErrorPages.TYPE);
            getOutputStream().write(QuietErrorPages.body(status).getBytes(StandardCharsets.UTF_8));
          }
        });
  }
}
