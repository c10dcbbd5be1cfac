package dev.tenure.benchmarks.generate;

import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static java.util.stream.Collectors.joining;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import java.util.Map;

/** Tenure, through its public API and with its default settings. */
final class TenureSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    String bindings =
        """
        import dev.tenure.*;
        public final class Bindings implements Wiring {
          @Override public void declare(Binder b) { declareAll(b); }
          %s
        }
        """
            .formatted(Java.declareAll("Binder", shape.parts(), part -> binding(shape, part)));
    String work =
        """
        import dev.tenure.*;
        public final class Work implements Workload<Scope> {
          private final Container container = Container.of(new Bindings());
          @Override public Scope open() { return container.openScope(); }
          @Override public Page resolve(Scope scope, int root) { return %s; }
          @Override public void close(Scope scope) { scope.close(); }
          @Override public Object singleton() { return container.resolve(%s.class); }
        }
        """
            .formatted(
                Java.chosenRoot(shape, root -> "scope.resolve(" + root + ".class)"),
                Shape.SINGLETON_NAME);
    return Map.ofEntries(
        Map.entry("Bindings", bindings),
        Map.entry("Work", work),
        byFilter(shape, Variant.FILTER, "none()"),
        byFilter(shape, Variant.BESIDE_2000, "withBindings(2_000)"),
        byFilter(shape, Variant.BESIDE_20000, "withBindings(20_000)"),
        byFilter(shape, Variant.BESIDE_FEATURES, "withFeatures()"));
  }

  private static Map.Entry<String, String> byFilter(Shape shape, Variant variant, String others) {
    return Map.entry(
        variant.simpleName(),
        """
        public final class %1$s extends FilterCalls {
          public %1$s() { super(new Bindings(), %2$s.class, OtherRoutes.%3$s); }
          @Override public Object singleton() { return container.resolve(%4$s.class); }
        }
        """
            .formatted(variant.simpleName(), shape.roots().get(0), others, Shape.SINGLETON_NAME));
  }

  private static String binding(Shape shape, Part part) {
    String needs = part.needs().stream().map(need -> need + ".class, ").collect(joining());
    return "b.bind(%s.class)%s%s;"
        .formatted(
            part.name(),
            shape == Shape.FACTORIES ? ".toFactory(" + needs + part.name() + "::new)" : "",
            part.lifetime() == PER_DEPENDENCY ? "" : ".in(Lifetime." + part.lifetime() + ")");
  }
}
