package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/**
 * A route's handler as a lambda, called by many threads. It reaches its dependencies through {@link
 * WebApp#scope}, and the path's variables through {@link WebApp#pathParam}.
 */
@FunctionalInterface
public interface Handler {
  /** Writes the response. The request's scope succeeds if this returns, and fails if it throws. */
  void handle(HttpServletRequest request, HttpServletResponse response) throws Exception;
}
