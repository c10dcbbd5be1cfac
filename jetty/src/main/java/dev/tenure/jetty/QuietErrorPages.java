package dev.tenure.jetty;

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
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLoggerFactory;

/** Jetty's default error page shows the exception to the client. This one shows only the status. */
final class QuietErrorPages extends ErrorPageErrorHandler {
  /** Jetty logs through SLF4J, which drops everything when it has no provider. */
  private final boolean jettyIsSilent =
      LoggerFactory.getILoggerFactory() instanceof NOPLoggerFactory;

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
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/problem+json");
    String title = HttpStatus.getMessage(status);
    Content.Sink.write(
        response,
        true,
        "{\"type\":\"about:blank\",\"title\":\"" + title + "\",\"status\":" + status + "}",
        callback);
  }
}
