package dev.tenure.benchmarks.generate;

import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;
import static java.util.stream.Collectors.partitioningBy;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import java.util.List;
import java.util.Map;

/** Guice's modules in the production stage, with cached providers, on Guice and on Tenure. */
final class GuiceSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    return Map.ofEntries(
        Map.entry("Bindings", bindings(shape)),
        work(shape, Variant.PLAIN),
        work(shape, Variant.ON_TENURE),
        work(shape, Variant.ON_TENURE_IN_GUICE_SCOPE));
  }

  private static String bindings(Shape shape) {
    Map<Boolean, List<Part>> byMethod =
        shape.parts().stream()
            .collect(partitioningBy(part -> part.closeable() || shape == Shape.FACTORIES));
    return """
    import com.google.inject.*;
    import com.google.inject.servlet.*;
    public final class Bindings extends AbstractModule {
      @Override protected void configure() { declareAll(binder()); }
      @Provides @RequestScoped static Closer closer() { return new Closer(); }
      %s
      %s
    }
    """
        .formatted(
            Java.declareAll("Binder", byMethod.getOrDefault(false, List.of()), GuiceSource::bind),
            lines(byMethod.getOrDefault(true, List.of()), GuiceSource::provides));
  }

  private static String bind(Part part) {
    String scope = scope(part);
    return "b.bind(%s.class)%s;"
        .formatted(part.name(), scope.isEmpty() ? "" : ".in(" + scope + ".class)");
  }

  private static String provides(Part part) {
    String scope = scope(part);
    return Java.providerMethod(scope.isEmpty() ? "@Provides" : "@Provides @" + scope, part);
  }

  private static String scope(Part part) {
    return switch (part.lifetime()) {
      case SINGLETON -> "Singleton";
      case PER_HTTP_REQUEST -> "RequestScoped";
      default -> "";
    };
  }

  private static Map.Entry<String, String> work(Shape shape, Variant variant) {
    boolean tenuresScope = variant == Variant.ON_TENURE;
    String open =
        tenuresScope
            ? """
            private final dev.tenure.Container container =
                injector.getInstance(dev.tenure.Container.class);
            @Override public dev.tenure.Scope open() { return container.openScope(); }
            """
            : """
            @Override public RequestScoper.CloseableScope open() {
              return ServletScopes.scopeRequest(java.util.Collections.emptyMap()).open();
            }
            """;
    String work =
        """
        import com.google.inject.*;
        import com.google.inject.servlet.*;
        public final class %1$s implements Workload<%2$s> {
          private static final class Requests extends AbstractModule {
            @Override protected void configure() {
              bindScope(RequestScoped.class, ServletScopes.REQUEST);
            }
          }
          private final Injector injector =
              %3$s.createInjector(Stage.PRODUCTION, new Requests(), new Bindings());
          private final Provider<Closer> closer = injector.getProvider(Closer.class);
          private final Provider<?> singleton = injector.getProvider(%4$s.class);
          %5$s
          %6$s
          @Override public Page resolve(%2$s scope, int root) { return %7$s; }
          @Override public void close(%2$s scope) {
            try (scope) { closer.get().closeAll(); }
          }
          @Override public Object singleton() { return singleton.get(); }
        }
        """
            .formatted(
                variant.simpleName(),
                tenuresScope ? "dev.tenure.Scope" : "RequestScoper.CloseableScope",
                variant == Variant.PLAIN ? "Guice" : "dev.tenure.guice.TenureGuice",
                Shape.SINGLETON_NAME,
                lines(
                    shape.roots(),
                    root ->
                        "private final Provider<%1$s> %2$s = injector.getProvider(%1$s.class);"
                            .formatted(root, variable(root))),
                open,
                Java.chosenRoot(shape, root -> variable(root) + ".get()"));
    return Map.entry(variant.simpleName(), work);
  }
}
