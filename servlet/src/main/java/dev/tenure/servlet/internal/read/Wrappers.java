package dev.tenure.servlet.internal.read;

import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** Finds the container's own objects beneath those of filters and dispatches. */
public final class Wrappers {
  private Wrappers() {}

  /** Returns the container's own request. */
  public static HttpServletRequest bare(HttpServletRequest request) {
    HttpServletRequest at = request;
    while (at instanceof ServletRequestWrapper wrapper
        && wrapper.getRequest() instanceof HttpServletRequest inner) {
      at = inner;
    }
    return at;
  }

  /** Returns the container's own response. */
  public static HttpServletResponse bare(HttpServletResponse response) {
    HttpServletResponse at = response;
    while (at instanceof ServletResponseWrapper wrapper
        && wrapper.getResponse() instanceof HttpServletResponse inner) {
      at = inner;
    }
    return at;
  }
}
