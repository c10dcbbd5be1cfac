package dev.tenure.jersey.internal;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.Wiring;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.Policy;
import jakarta.inject.Inject;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletProperties;

/** Declares a Jersey application's classes, and the servlet that runs it. */
public final class JerseyWiring implements Wiring {
  private final Application application;
  private final ResourceConfig config;
  private final Mapping mapping;
  private final boolean isFilter;
  private final Supplier<Policy> policies;

  private JerseyWiring(
      Application application, Mapping mapping, boolean isFilter, Supplier<Policy> policies) {
    this.mapping = mapping;
    this.isFilter = isFilter;
    this.policies = policies;
    this.application = Objects.requireNonNull(application, "application");
    this.config = ResourceConfig.forApplication(application);
    mapping.initParameters().forEach(config::property);
  }

  /** Takes an application for a servlet, with the mapping whose init parameters it gets. */
  public static Wiring ofServlet(
      Application application, Mapping mapping, Supplier<Policy> policies) {
    return new JerseyWiring(application, mapping, false, policies);
  }

  /** Like {@link #ofServlet}, for a filter. */
  public static Wiring ofFilter(
      Application application, Mapping mapping, Supplier<Policy> policies) {
    return new JerseyWiring(application, mapping, true, policies);
  }

  @Override
  public void declare(Binder binder) {
    Policy policy = policies.get();
    Hk2 hk2 = new Hk2();
    Catalog catalog = new Catalog(hk2);
    AccessChecks access = new AccessChecks(config, policy, basePaths());
    binder.justInTime();
    binder.fallback(catalog);
    binder.fallback(hk2::lend);
    binder.dialect(new JerseyDialect(catalog, hk2));
    binder.rule(new Captives(catalog));
    binder
        .bind(JerseyServlet.class)
        .toFactory(
            Container.class,
            container ->
                new JerseyServlet(config, new Components(container, catalog, hk2, access), policy))
        .in(Lifetime.SINGLETON)
        .declaredAt(Catalog.SOURCE);
    if (isComplete(binder)) {
      Registrations registrations = Registrations.of(config);
      registrations.roles().forEach((type, role) -> catalog.declare(binder, type, role));
      binder.rule(
          once(
              graph -> {
                catalog.noteMadeElsewhere(graph);
                return access.ofDeclared(registrations, graph);
              }));
      for (Object instance : config.getSingletons()) {
        if (instance != null && !Role.isJerseys(instance.getClass())) {
          binder.require(catalog.membersOf(instance.getClass()));
        }
      }
      warnOfIgnored(binder, policy);
    }
  }

  /** Returns the paths to which those of the resources are added, written as a route's are. */
  private List<String> basePaths() {
    if (isFilter) {
      Object base = config.getProperty(ServletProperties.FILTER_CONTEXT_PATH);
      return List.of(Operation.pattern(Objects.toString(base, "")));
    }
    return mapping.urlPatterns().stream()
        .map(url -> url.equals("/") || url.startsWith("*") ? Operation.ANY_REST : url)
        .map(url -> url.replaceFirst("/\\*$", ""))
        .toList();
  }

  /** A rule runs again whenever the graph grows, and the registered classes stay the same. */
  private static Rule once(Rule rule) {
    AtomicBoolean done = new AtomicBoolean();
    return graph -> done.getAndSet(true) ? List.of() : rule.check(graph);
  }

  private boolean isComplete(Binder binder) {
    Object named = config.getProperty(ServletProperties.JAXRS_APPLICATION_CLASS);
    if (config.getApplication() != null && named == null) {
      return true;
    }
    binder.report(
        new Problem(
            "invalid",
            "The Jersey application is named by its class, so its resources cannot be checked.",
            List.of(),
            "Pass an instance of it, without forApplicationClass or the init parameter "
                + ServletProperties.JAXRS_APPLICATION_CLASS
                + "."));
    return false;
  }

  private void warnOfIgnored(Binder binder, Policy policy) {
    for (String setting : policy.idleSettings()) {
      binder.warn(
          ignored(
              setting + " has no effect: it is for Tenure's routes, and there are none.",
              "Remove the call, and do the same with Jersey's providers or settings."));
    }
    Class<?> type = application.getClass();
    String name = type.getSimpleName();
    if (type.isAnnotationPresent(ApplicationPath.class)) {
      binder.warn(
          ignored(
              "@ApplicationPath on " + name + " has no effect: the mapping gives the path.",
              "Remove it, or in a WAR Jersey starts a second copy without Tenure."));
    }
    if (!Points.members(type, Set.of(Context.class, Inject.class)).isEmpty()) {
      binder.warn(
          ignored(
              "The members of " + name + " are not injected: it is read before anything is built.",
              "Pass the values to its constructor, or move that code to a Feature."));
    }
    if (config.getClasses().isEmpty()
        && config.getSingletons().isEmpty()
        && config.getResources().isEmpty()) {
      binder.warn(
          ignored(
              "The Jersey application " + name + " has no classes, and the WAR is not scanned.",
              "Register them, or name their packages with ResourceConfig.packages."));
    }
  }

  private static Problem ignored(String claim, String fix) {
    return new Problem("ignored", claim, List.of(), fix);
  }
}
