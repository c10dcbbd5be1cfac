package dev.tenure.guice.internal;

import com.google.inject.Module;
import com.google.inject.Stage;
import dev.tenure.Container;
import dev.tenure.Lifetime;
import dev.tenure.guice.internal.ServletRequests.ScopeOnThread;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.Policy;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/** Puts Guice's modules, and the filter that runs their servlets, into a web application. */
public final class GuiceWebApp {
  private static final String SOURCE = "tenure-guice";
  private static final String ASYNC = "-async";
  private static final String SERVLETS = "-servlets-";

  private GuiceWebApp() {}

  /** Takes null for the context if that does not exist yet. */
  public static WebApp.Builder builder(
      Stage stage,
      Iterable<? extends Module> modules,
      Mapping mapping,
      @Nullable ServletContext context) {
    GuiceWiring wiring = new GuiceWiring(stage, modules);
    WebApp.Builder builder = WebApp.builder();
    String name = mapping.name().orElse("guice");
    Set<String> ownFilters = new CopyOnWriteArraySet<>(List.of(name, name + ASYNC));
    builder.wiring(
        b -> {
          Policy policy = builder.policy();
          Handover.Leave leave = new Handover.Leave(policy);
          // Only now does the builder have all of the filters that this one must follow.
          String resume = name + SERVLETS + ownFilters.size();
          ownFilters.add(resume);
          builder.filter(everywhere(mapping).withName(resume), new Handover.Resume(leave));
          ServletRequests requests =
              new ServletRequests(
                  context,
                  leave,
                  elements -> ServletAccess.check(elements, policy).forEach(b::report));
          wiring.declare(b, requests);
          b.bind(Pipeline.class)
              .toFactory(
                  Container.class, container -> new Pipeline(container, requests, ownFilters))
              .in(Lifetime.SINGLETON)
              .eager()
              .declaredAt(SOURCE);
          // From a factory, so that the modules' interceptors do not match it.
          b.bind(PipelineFilter.class)
              .toFactory(Pipeline.class, PipelineFilter::new)
              .declaredAt(SOURCE);
          b.bind(ScopeOnThread.class)
              .toFactory(() -> ScopeOnThread.PRESENT)
              .in(Lifetime.PER_HTTP_REQUEST)
              .mayBeCaptive(() -> ScopeOnThread.ABSENT)
              .declaredAt(SOURCE);
        });
    map(builder, mapping, name);
    return builder;
  }

  private static Mapping everywhere(Mapping mapping) {
    DispatcherType[] types = mapping.dispatcherTypes().toArray(new DispatcherType[0]);
    return Mapping.of("/*").withDispatcherTypes(types[0], types).withAsyncSupport(true);
  }

  /**
   * Tenure trusts a filter that is mapped for ASYNC to cope with a body that is written later. The
   * modules' filters have promised nothing, so that dispatch gets a filter of its own.
   */
  private static void map(WebApp.Builder builder, Mapping mapping, String name) {
    List<DispatcherType> types = new ArrayList<>(mapping.dispatcherTypes());
    if (types.remove(DispatcherType.ASYNC)) {
      builder.filter(
          mapping.withName(name + ASYNC).withDispatcherTypes(DispatcherType.ASYNC),
          PipelineFilter.class);
    }
    if (!types.isEmpty()) {
      builder.filter(
          mapping
              .withName(name)
              .withDispatcherTypes(types.get(0), types.toArray(new DispatcherType[0])),
          PipelineFilter.class);
    }
  }
}
