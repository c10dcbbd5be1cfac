package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/**
 * Answers a request whose route threw, or whose path has no route for its verb; see {@link
 * WebApp.Builder#onError}. Called by many threads.
 *
 * @param <E> the exceptions that it answers
 */
@FunctionalInterface
public interface ErrorHandler<E extends Throwable> {
  /**
   * Writes the response, or throws a {@link StatusException} to have that written. The scope has
   * failed and is still open. The response is empty, with the status 500, or a {@code
   * StatusException}'s own.
   */
  void handle(E failure, HttpServletRequest request, HttpServletResponse response) throws Exception;
}
