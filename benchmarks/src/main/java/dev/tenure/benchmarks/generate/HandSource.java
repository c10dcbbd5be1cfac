package dev.tenure.benchmarks.generate;

import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.benchmarks.generate.Java.construction;
import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Plain {@code new}: singletons in final fields, and a scope with a field for each object. */
final class HandSource implements Source {
  @Override
  public Map<String, String> wiring(Shape shape) {
    return Map.of("Work", work(shape), "Request", request(shape.parts()));
  }

  private static String work(Shape shape) {
    return """
    public final class Work implements Workload<Request> {
      %s
      @Override public Request open() { return new Request(this); }
      @Override public Page resolve(Request scope, int root) { return %s; }
      @Override public void close(Request scope) { scope.close(); }
      @Override public Object singleton() { return %s; }
    }
    """
        .formatted(
            lines(
                shape.parts().stream().filter(part -> part.lifetime() == SINGLETON).toList(),
                part ->
                    "final %s %s = %s;"
                        .formatted(
                            part.name(),
                            variable(part.name()),
                            construction(part, Java::variable))),
            Java.chosenRoot(shape, root -> "scope." + variable(root) + "()"),
            variable(Shape.SINGLETON_NAME));
  }

  private static String request(List<Part> parts) {
    List<Part> closeables = new ArrayList<>(parts.stream().filter(Part::closeable).toList());
    Collections.reverse(closeables);
    return """
    public final class Request {
      private final Work app;
      Request(Work app) { this.app = app; }
      %s
      void close() {
        %s
      }
    }
    """
        .formatted(
            lines(parts, HandSource::accessor),
            lines(
                closeables, p -> "if (%1$s != null) %1$s.close();".formatted(variable(p.name()))));
  }

  private static String accessor(Part part) {
    String type = part.name();
    String name = variable(type);
    String built = construction(part, need -> variable(need) + "()");
    return switch (part.lifetime()) {
      case SINGLETON -> "%1$s %2$s() { return app.%2$s; }".formatted(type, name);
      case PER_HTTP_REQUEST ->
          "private %1$s %2$s; %1$s %2$s() { return %2$s != null ? %2$s : (%2$s = %3$s); }"
              .formatted(type, name, built);
      default -> "%s %s() { return %s; }".formatted(type, name, built);
    };
  }
}
