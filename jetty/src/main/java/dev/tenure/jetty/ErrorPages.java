package dev.tenure.jetty;

import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jetty.ee10.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** The error pages that a builder was given. */
final class ErrorPages {
  /** Jetty keys a page by its status, its exception's name, or a name that stands for all. */
  private final Map<String, String> paths = new LinkedHashMap<>();

  void add(int status, String path) {
    if (status < 400 || status > 599) {
      throw new IllegalArgumentException(
          "An error page's status is from 400 to 599, not " + status + ".");
    }
    put(Integer.toString(status), path);
  }

  void add(Class<? extends Throwable> type, String path) {
    put(type.getName(), path);
  }

  void addForAll(String path) {
    put(ErrorPageErrorHandler.GLOBAL_ERROR_PAGE, path);
  }

  private void put(String key, String path) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException(
          "An error page's path starts with a slash, unlike '" + path + "'.");
    }
    paths.put(key, path);
  }

  void install(ServletContextHandler context) {
    if (paths.isEmpty()) {
      return;
    }
    if (!(context.getErrorHandler() instanceof ErrorPageErrorHandler handler)) {
      throw new IllegalStateException(
          "The context was given an error handler that shows no error pages. Remove it or the"
              + " calls of errorPage, or make it an ErrorPageErrorHandler.");
    }
    paths.forEach(handler::addErrorPage);
    if (handler instanceof QuietErrorPages ours) {
      ours.matchCausesFirst();
    }
    context.addFilter(new MissingErrorPage(), "/*", EnumSet.of(DispatcherType.ERROR));
  }
}
