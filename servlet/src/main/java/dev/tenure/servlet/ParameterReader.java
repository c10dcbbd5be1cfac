package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a handler's parameter from the request. Register it for an annotation with {@link
 * WebApp.Builder#reader(Class, Class)}, or for a type of {@link Body} with {@link
 * WebApp.Builder#bodyReader(Class, Class)}. It runs in the request's scope, before the handler.
 */
@FunctionalInterface
public interface ParameterReader<T> {
  /**
   * Returns the value, or null if the request has none, which for a {@linkplain Source#required
   * required} parameter is answered with 400.
   *
   * @throws StatusException for a client's mistake
   */
  @Nullable T read(Source from) throws Exception;

  /**
   * One parameter in one request, for the thread that calls the reader. Tenure implements it, and
   * may add methods.
   *
   * <p>The body's methods apply the application's limits, and throw a {@link StatusException} when
   * it breaks one, stops early or does not decode.
   */
  interface Source {
    /** Returns the handler's parameter, for its name and annotations. */
    Parameter parameter();

    /** Returns the parameter's type with its type arguments, inside any {@code Optional}. */
    Type type();

    /** Tells whether the parameter is neither an {@code Optional} nor {@code @Nullable}. */
    boolean required();

    /** Returns the request. */
    HttpServletRequest request();

    /** Returns the body as it arrives. Nothing is kept, so it can be read only once. */
    InputStream stream() throws IOException;

    /** Returns the whole body, which counts against the memory for bodies. */
    byte[] bytes() throws IOException;

    /**
     * Returns the body as text, from its start at each call. The encoding is that of a byte-order
     * mark, the declared charset or UTF-8.
     */
    Reader text() throws IOException;

    /**
     * Takes a share of the {@linkplain WebApp.Builder#maxBodyMemory memory for bodies} until the
     * request ends. Call it once, before building a large value.
     *
     * @throws StatusException of status 413 if that much can never be had, or 503 if not soon
     */
    void reserve(long bytes);
  }
}
