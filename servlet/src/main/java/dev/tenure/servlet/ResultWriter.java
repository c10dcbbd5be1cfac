package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;

/**
 * Writes the results of one type, bare or inside a {@link Reply}, an {@code Optional} or a stage.
 * Register it with {@link WebApp.Builder#writer(Class, Class)}.
 *
 * <p>It runs after the scope has succeeded and before it closes, and not at all for a status that
 * has no body. What it throws is answered like a handler's exception.
 */
@FunctionalInterface
public interface ResultWriter<T> {
  /** Writes a value, usually by one call of the destination. */
  void write(T value, Destination to) throws Exception;

  /**
   * One result's way to the client, for the thread that calls the writer. Tenure implements it, and
   * may add methods.
   *
   * <p>A media type given here is a default: one that the reply or the handler has set replaces it.
   */
  interface Destination {
    /** Returns the value's declared type if that has type arguments, or else its class. */
    Type type();

    /** Returns the request. */
    HttpServletRequest request();

    /** Returns the response, with the reply's status and headers set, to write to or to forward. */
    HttpServletResponse response();

    /** Sends text as the body, in the charset that the media type names, or else as UTF-8. */
    void send(String mediaType, String text) throws IOException;

    /** Sends bytes as the body. */
    void send(String mediaType, byte[] bytes) throws IOException;

    /** Returns the stream for a body of any size. It need not be closed. */
    OutputStream open(String mediaType) throws IOException;

    /** Writes another result in this one's place, such as a {@link Reply} or a {@code Path}. */
    void write(Object result) throws Exception;
  }
}
