package dev.tenure.benchmarks.generate;

import static java.util.stream.Collectors.joining;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.List;
import java.util.function.Function;

/** Fragments of source that all contenders use. */
final class Java {
  /** Keeps a method well within the JVM's 64 KB. */
  private static final int STATEMENTS_PER_METHOD = 500;

  private Java() {}

  static <T> String lines(List<T> items, Function<T, String> line) {
    return items.stream().map(line).collect(joining("\n"));
  }

  static String variable(String type) {
    return Character.toLowerCase(type.charAt(0)) + type.substring(1);
  }

  static String parameters(Part part) {
    return part.needs().stream().map(need -> need + " " + variable(need)).collect(joining(", "));
  }

  static String construction(Part part, Function<String, String> argument) {
    return part.needs().stream()
        .map(argument)
        .collect(joining(", ", "new " + part.name() + "(", ")"));
  }

  /** A method that builds a part from its parameters, and gives a closeable to the closer. */
  static String providerMethod(String annotations, Part part) {
    String built = construction(part, Java::variable);
    return "%s static %s %s(%s) { return %s; }"
        .formatted(
            annotations,
            part.name(),
            variable(part.name()),
            parameters(part) + (part.closeable() ? ", Closer closer" : ""),
            part.closeable() ? "closer.add(" + built + ")" : built);
  }

  /** An expression for the root whose position is in the variable {@code root}. */
  static String chosenRoot(Shape shape, Function<String, String> resolve) {
    List<String> roots = shape.roots();
    if (roots.size() == 1) {
      return resolve.apply(roots.get(0));
    }
    return "switch (root) {\n%s\ndefault -> throw new IndexOutOfBoundsException(root);\n}"
        .formatted(
            lines(
                roots, root -> "case " + roots.indexOf(root) + " -> " + resolve.apply(root) + ";"));
  }

  /** The method {@code declareAll}, whose statements see a parameter {@code b} of this type. */
  static String declareAll(String type, List<Part> parts, Function<Part, String> statement) {
    StringBuilder calls = new StringBuilder();
    StringBuilder methods = new StringBuilder();
    for (int from = 0; from < parts.size(); from += STATEMENTS_PER_METHOD) {
      List<Part> some = parts.subList(from, Math.min(parts.size(), from + STATEMENTS_PER_METHOD));
      calls.append("declare%d(b);\n".formatted(from));
      methods.append(
          "private static void declare%d(%s b) {\n%s\n}\n"
              .formatted(from, type, lines(some, statement)));
    }
    return "private static void declareAll(%s b) {\n%s}\n%s".formatted(type, calls, methods);
  }
}
