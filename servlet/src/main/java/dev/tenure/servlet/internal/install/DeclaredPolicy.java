package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.Policy;
import dev.tenure.servlet.internal.declare.Declarations;
import dev.tenure.servlet.internal.declare.Guards;
import dev.tenure.servlet.internal.dispatch.Exchange;
import dev.tenure.servlet.internal.guard.CrossSite;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A builder's policy at one moment. */
public record DeclaredPolicy(
    boolean failsOnErrorStatus,
    Guards guards,
    @Nullable CrossSite crossSite,
    List<String> idleSettings)
    implements Policy {
  /** Copies what a builder has collected. */
  public static Policy of(Declarations declared) {
    return new DeclaredPolicy(
        declared.failOnErrorStatus,
        declared.guards.copy(),
        declared.crossSite,
        declared.idleSettings());
  }

  @Override
  public boolean requiresAccessRules() {
    return guards.requiresAccessRules();
  }

  @Override
  public List<String> guardsOf(String pattern, List<AnnotatedElement> places) {
    return guards.covering(pattern, places);
  }

  @Override
  public boolean refusesAsCrossSite(HttpServletRequest request) {
    return crossSite != null && Exchange.of(request).isRefusedBy(crossSite, request);
  }
}
