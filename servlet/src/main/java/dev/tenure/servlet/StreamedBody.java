package dev.tenure.servlet;

import java.io.OutputStream;

/**
 * A result that writes itself, so that it need not fit in memory. Put it in a {@link Reply} for a
 * media type other than {@code application/octet-stream}.
 */
@FunctionalInterface
public interface StreamedBody {
  /**
   * Writes the body, after the scope has succeeded and before it closes. It is not called for
   * {@code HEAD}. If it throws after the first bytes have been sent, the connection is broken off.
   */
  void writeTo(OutputStream out) throws Exception;
}
