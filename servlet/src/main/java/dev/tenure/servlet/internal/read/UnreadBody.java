package dev.tenure.servlet.internal.read;

import static java.util.concurrent.TimeUnit.SECONDS;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;

/**
 * The rest of a body that was refused. Many clients read no answer until they have sent everything,
 * and see only a broken pipe if the server closes first.
 */
final class UnreadBody {
  private static final Logger LOG = System.getLogger("dev.tenure.servlet");
  private static final long MIN_BYTES = 16 * 1024;
  private static final long MAX_BYTES = 256 * 1024 * 1024;
  private static final long MAX_NANOS = SECONDS.toNanos(5);

  private final ServletRequest request;
  private final HttpServletResponse response;
  private final Thread refuser = Thread.currentThread();

  private UnreadBody(ServletRequest request, HttpServletResponse response) {
    this.request = request;
    this.response = response;
  }

  /** Has the rest read and dropped where that can help, if possible once the refusal is written. */
  static void discard(Input input, boolean begun) {
    HttpServletRequest request = Wrappers.bare(input.request());
    long declared = request.getContentLengthLong();
    boolean large =
        declared < 0
            ? begun || request.getHeader("Transfer-Encoding") != null
            : declared > MIN_BYTES && declared <= MAX_BYTES;
    boolean awaitsLeave = !begun && request.getHeader("Expect") != null;
    // An including page may catch the refusal, and go on to read the body.
    boolean included = input.request().getDispatcherType() == DispatcherType.INCLUDE;
    if (large && !awaitsLeave && !included && !request.isAsyncStarted() && input.scope().isOpen()) {
      if (declared > 0 && stopsReadingEarly(request)) {
        readRest(request);
        return;
      }
      input.storage().discardAtEnd(new UnreadBody(request, Wrappers.bare(input.response())));
    }
  }

  /** From version 11 on, Tomcat closes the input as soon as a whole answer has been written. */
  private static boolean stopsReadingEarly(HttpServletRequest request) {
    ServletContext context = request.getServletContext();
    return context.getServerInfo().contains("Tomcat")
        && (context.getMajorVersion() > 6 || context.getMinorVersion() > 0);
  }

  void discardNow() {
    // On any other thread, the container may already be using these objects for another request.
    if (!Thread.currentThread().equals(refuser)) {
      return;
    }
    try {
      int status = response.getStatus();
      // A 500 may still be waiting for its error page, which a flush would shut out.
      if (status < 400 || status == 500 || request.getInputStream().isFinished()) {
        return;
      }
      response.flushBuffer();
      readRest(request);
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.DEBUG, "A refusal did not reach its client.", e);
    }
  }

  private static void readRest(ServletRequest request) {
    byte[] block = new byte[16 * 1024];
    long start = System.nanoTime();
    try {
      InputStream in = request.getInputStream();
      long total = 0;
      for (int read = 0;
          read >= 0 && total < MAX_BYTES && System.nanoTime() - start < MAX_NANOS;
          read = in.read(block)) {
        total += read;
      }
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.DEBUG, "The rest of a refused body did not arrive.", e);
    }
  }
}
