package dev.tenure.benchmarks.generate;

import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;
import static java.util.stream.Collectors.joining;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.Map;

/** ActiveJ Inject at its fastest: constructor references, cached keys and the specializer. */
final class ActiveJSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    String scope =
        """
        import java.lang.annotation.*;
        @io.activej.inject.annotation.ScopeAnnotation(threadsafe = true)
        @Target(ElementType.METHOD) @Retention(RetentionPolicy.RUNTIME)
        public @interface PerRequest {}
        """;
    String work =
        """
        import io.activej.inject.*;
        import io.activej.inject.module.ModuleBuilder;
        public final class Work implements Workload<Injector> {
          private static final Scope REQUEST = Scope.of(PerRequest.class);
          private static final Key<Closer> CLOSER = Key.of(Closer.class);
          %s
          private final Injector injector;
          public Work() {
            Injector.useSpecializer();
            ModuleBuilder b = ModuleBuilder.create();
            b.bind(CLOSER).to(Closer::new).in(REQUEST);
            declareAll(b);
            injector = Injector.of(b.build());
          }
          @Override public Injector open() { return injector.enterScope(REQUEST); }
          @Override public Page resolve(Injector scope, int root) { return %s; }
          @Override public void close(Injector scope) { scope.getInstance(CLOSER).closeAll(); }
          @Override public Object singleton() { return injector.getInstance(%s.class); }
          %s
        }
        """
            .formatted(
                lines(
                    shape.roots(),
                    root ->
                        "private static final Key<%1$s> %2$s = Key.of(%1$s.class);"
                            .formatted(root, variable(root))),
                Java.chosenRoot(shape, root -> "scope.getInstance(" + variable(root) + ")"),
                Shape.SINGLETON_NAME,
                Java.declareAll("ModuleBuilder", shape.parts(), ActiveJSource::binding));
    return Map.of("PerRequest", scope, "Work", work);
  }

  private static String binding(Part part) {
    String needs = part.needs().stream().map(need -> ", " + need + ".class").collect(joining());
    String factory =
        part.closeable()
            ? "(%s, Closer closer) -> closer.add(%s)%s, Closer.class"
                .formatted(Java.parameters(part), Java.construction(part, Java::variable), needs)
            : part.name() + "::new" + needs;
    String lifetime =
        switch (part.lifetime()) {
          case SINGLETON -> "";
          case PER_HTTP_REQUEST -> ".in(REQUEST)";
          default -> ".in(REQUEST).asTransient()";
        };
    return "b.bind(%s.class).to(%s)%s;".formatted(part.name(), factory, lifetime);
  }
}
