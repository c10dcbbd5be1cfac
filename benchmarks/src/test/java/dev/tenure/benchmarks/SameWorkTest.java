package dev.tenure.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.benchmarks.generate.GraphJars;
import dev.tenure.benchmarks.graph.Census;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.graph.Workload;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameWorkTest {
  /** Shared, so that a wiring is compiled once for all its variants. */
  @TempDir static Path directory;

  @ParameterizedTest
  @CsvSource({
    "HAND,PLAIN",
    "TENURE,PLAIN",
    "TENURE,FILTER",
    "DAGGER,PLAIN",
    "ACTIVEJ,PLAIN",
    "GUICE,PLAIN",
    "TENURE_GUICE,ON_TENURE",
    "TENURE_GUICE,ON_TENURE_IN_GUICE_SCOPE",
    "SPRING,PLAIN"
  })
  void eachContenderBuildsAndClosesTheSameObjects(Contender contender, Variant variant)
      throws Exception {
    URL jar = new GraphJars(directory).jar(Shape.SMALL, contender).toUri().toURL();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar}, getClass().getClassLoader())) {
      Workload<?> workload =
          (Workload<?>)
              loader
                  .loadClass(Shape.SMALL.workload(contender, variant))
                  .getConstructor()
                  .newInstance();

      assertThat(Census.of(workload, 0))
          .isEqualTo(new Census(5, 5, 10, 2, contender == Contender.SPRING ? 1 : 0));
      assertThat(workload.singleton()).isSameAs(workload.singleton());
    }
  }

  @ParameterizedTest
  @CsvSource({"SMALL,20", "LARGE,200", "ROOTS,510", "THOUSAND,1000"})
  void aGraphHasItsStatedSizeAndOnlyItsRootsAreNotNeeded(Shape shape, int size) {
    List<String> names = shape.parts().stream().map(Part::name).toList();
    Set<String> needed =
        shape.parts().stream().flatMap(part -> part.needs().stream()).collect(Collectors.toSet());

    assertThat(names).hasSize(size).doesNotHaveDuplicates();
    assertThat(names.stream().filter(name -> !needed.contains(name)))
        .containsExactlyElementsOf(shape.roots());
  }
}
