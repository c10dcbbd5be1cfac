package dev.tenure.jetty;

import jakarta.servlet.ServletException;
import java.lang.System.Logger.Level;
import org.eclipse.jetty.ee10.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.QuietException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLoggerFactory;

/** Jetty's default error page shows the exception to the client. This one shows only the status. */
final class QuietErrorPages extends ErrorPageErrorHandler {
  static final String TYPE = "application/problem+json";

  /** Jetty logs through SLF4J, which drops everything when it has no provider. */
  private final boolean jettyIsSilent =
      LoggerFactory.getILoggerFactory() instanceof NOPLoggerFactory;

  private boolean causesFirst;

  /** A checked exception arrives in a ServletException, which a page for Exception would take. */
  void matchCausesFirst() {
    causesFirst = true;
  }

  @Override
  public @Nullable ErrorPage getErrorPage(Integer status, @Nullable Throwable failure) {
    ErrorPage page = super.getErrorPage(status, failure);
    if (causesFirst
        && failure instanceof ServletException wrapper
        && wrapper.getCause() instanceof Exception cause
        && page != null
        && (page.matchedClass() == Exception.class || page.matchedClass() == Throwable.class)) {
      return getErrorPage(status, cause);
    }
    return page;
  }

  @Override
  public boolean errorPageForMethod(String method) {
    return true;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    if (jettyIsSilent
        && request.getAttribute(ERROR_EXCEPTION) instanceof Throwable failure
        && !(failure instanceof QuietException || failure instanceof HttpException)) {
      System.getLogger("dev.tenure.jetty")
          .log(
              Level.ERROR,
              request.getMethod() + " " + request.getHttpURI().getPath() + " failed.",
              failure);
    }
    return super.handle(request, response, callback);
  }

  @Override
  protected void generateResponse(
      Request request,
      Response response,
      int status,
      String message,
      Throwable cause,
      Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, TYPE);
    Content.Sink.write(response, true, body(status), callback);
  }

  static String body(int status) {
    String title = HttpStatus.getMessage(status);
    return "{\"type\":\"about:blank\",\"title\":\"" + title + "\",\"status\":" + status + "}";
  }
}
