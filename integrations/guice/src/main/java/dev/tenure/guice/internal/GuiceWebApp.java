package dev.tenure.guice.internal;

import com.google.inject.Module;
import com.google.inject.Stage;
import dev.tenure.Container;
import dev.tenure.Lifetime;
import dev.tenure.guice.internal.ServletRequests.ScopeOnThread;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts Guice's modules, and the filter that runs their servlets, into a web application. */
public final class GuiceWebApp {
  private static final String SOURCE = "tenure-guice";

  private GuiceWebApp() {}

  /** Takes null for the context if that does not exist yet. */
  public static WebApp.Builder builder(
      Stage stage,
      Iterable<? extends Module> modules,
      Mapping mapping,
      @Nullable ServletContext context) {
    GuiceWiring wiring = new GuiceWiring(stage, modules);
    WebApp.Builder builder = WebApp.builder();
    builder.wiring(
        b -> {
          ServletRequests requests = new ServletRequests(context);
          wiring.declare(b, requests);
          b.bind(Pipeline.class)
              .toFactory(Container.class, container -> new Pipeline(container, requests))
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
    map(builder, mapping);
    return builder;
  }

  /**
   * Tenure trusts a filter that is mapped for ASYNC to cope with a body that is written later. The
   * modules' filters have promised nothing, so that dispatch gets a filter of its own.
   */
  private static void map(WebApp.Builder builder, Mapping mapping) {
    String name = mapping.name().orElse("guice");
    List<DispatcherType> types = new ArrayList<>(mapping.dispatcherTypes());
    if (types.remove(DispatcherType.ASYNC)) {
      builder.filter(
          mapping.withName(name + "-async").withDispatcherTypes(DispatcherType.ASYNC),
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
