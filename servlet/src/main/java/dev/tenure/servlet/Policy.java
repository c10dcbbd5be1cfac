package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.AnnotatedElement;
import java.util.List;

/**
 * What a builder asks of its routes, for a servlet or filter with routes of its own that is to
 * honour or refuse the same. It does not change, and is safe for use by many threads. Tenure
 * implements it, and may add methods.
 */
public interface Policy {
  /** Tells whether {@link WebApp.Builder#failOnErrorStatus} was called. */
  boolean failsOnErrorStatus();

  /** Tells whether {@link WebApp.Builder#requireAccessRules} was called. */
  boolean requiresAccessRules();

  /**
   * Returns the names of the guards that would cover a route.
   *
   * @param pattern its path, written as a route's is, or empty if that is not known
   * @param places the methods and classes whose annotations count for it
   */
  List<String> guardsOf(String pattern, List<AnnotatedElement> places);

  /**
   * Tells whether {@link WebApp.Builder#refuseCrossSiteRequests} refuses a request. Tenure answers
   * it once the filters have passed it on.
   */
  boolean refusesAsCrossSite(HttpServletRequest request);

  /** Returns the builder's methods that were called in vain, since it has no route. */
  List<String> idleSettings();
}
