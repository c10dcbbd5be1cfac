package dev.tenure.servlet;

import java.util.Optional;

/**
 * Messages for the page that a redirect leads to. Inject it; it needs sessions.
 *
 * <p>A message is kept only if its request succeeds and answers with a redirect. The next request
 * for that path which injects a {@code Flash} takes it, if that comes within a minute. Safe for use
 * by many threads. Tenure implements it, and may add methods.
 */
public interface Flash {
  /** Sets a message, in place of any other of that name. */
  void put(String name, String message);

  /**
   * Returns a message that came with the redirect to this request, or that this request has put.
   */
  Optional<String> get(String name);
}
