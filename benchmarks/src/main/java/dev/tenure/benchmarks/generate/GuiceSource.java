package dev.tenure.benchmarks.generate;

import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;
import static java.util.stream.Collectors.partitioningBy;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.List;
import java.util.Map;

/** Guice in its production stage, with guice-servlet's request scope and cached providers. */
final class GuiceSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    return Map.of("Bindings", bindings(shape), "Work", work(shape));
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

  private static String work(Shape shape) {
    return """
    import com.google.inject.*;
    import com.google.inject.servlet.*;
    import com.google.inject.servlet.RequestScoper.CloseableScope;
    public final class Work implements Workload<CloseableScope> {
      private static final class Requests extends AbstractModule {
        @Override protected void configure() {
          bindScope(RequestScoped.class, ServletScopes.REQUEST);
        }
      }
      private final Injector injector =
          Guice.createInjector(Stage.PRODUCTION, new Requests(), new Bindings());
      private final Provider<Closer> closer = injector.getProvider(Closer.class);
      private final Provider<?> singleton = injector.getProvider(%s.class);
      %s
      @Override public CloseableScope open() {
        return ServletScopes.scopeRequest(java.util.Collections.emptyMap()).open();
      }
      @Override public Page resolve(CloseableScope scope, int root) { return %s; }
      @Override public void close(CloseableScope scope) {
        try (scope) { closer.get().closeAll(); }
      }
      @Override public Object singleton() { return singleton.get(); }
    }
    """
        .formatted(
            Shape.SINGLETON_NAME,
            lines(
                shape.roots(),
                root ->
                    "private final Provider<%1$s> %2$s = injector.getProvider(%1$s.class);"
                        .formatted(root, variable(root))),
            Java.chosenRoot(shape, root -> variable(root) + ".get()"));
  }
}
