package dev.tenure.benchmarks.generate;

import static dev.tenure.benchmarks.generate.Java.lines;
import static dev.tenure.benchmarks.generate.Java.variable;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.List;
import java.util.Set;

/** Writes a graph's own classes, which are the same for every contender. */
final class PartSource {
  private final List<String> roots;
  private final Set<String> closeables;

  PartSource(Shape shape) {
    roots = shape.roots();
    closeables = shape.parts().stream().filter(Part::closeable).map(Part::name).collect(toSet());
  }

  String write(Part part, String annotation) {
    boolean root = roots.contains(part.name());
    return """
    %s public final class %s %s {
      %s
      @jakarta.inject.Inject public %s(%s) {
        %s
      }
      int weight() { return 1%s; }
      %s
    }
    """
        .formatted(
            annotation,
            part.name(),
            root ? "implements Page" : part.closeable() ? "implements AutoCloseable" : "",
            lines(part.needs(), need -> "public final " + need + " " + variable(need) + ";"),
            part.name(),
            Java.parameters(part),
            lines(part.needs(), need -> "this." + variable(need) + " = " + variable(need) + ";"),
            part.needs().stream().map(n -> " + " + variable(n) + ".weight()").collect(joining()),
            root
                ? "@Override public String page() { return \"weight \" + weight(); }"
                    + " public Page handle() { return this; }"
                : part.closeable() ? close(part) : "");
  }

  private String close(Part part) {
    return """
    public int closes;
    public int lateCloses;
    @Override public void close() {
      closes++;
      %s
    }
    """
        .formatted(
            lines(
                part.needs().stream().filter(closeables::contains).toList(),
                need -> "lateCloses += " + variable(need) + ".closes;"));
  }
}
