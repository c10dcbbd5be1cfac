package dev.tenure.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublicApiTest {
  static List<String> libraries() {
    return Project.LIBRARIES;
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void theApiIsAsListed(String library) throws Exception {
    Path file = Project.ROOT.resolve("api/" + library + ".txt");
    List<String> actual = ApiListing.of(library);
    assertThat(actual)
        .as("What is listed in %s has been released, and is kept for good.", file)
        .containsAll(Files.readAllLines(file));
    if (Boolean.getBoolean("api.update")) {
      Files.writeString(file, String.join("\n", actual) + "\n");
    }
    assertThat(Files.readAllLines(file))
        .as("To keep these for good, run mvn verify -Dapi.update.")
        .containsAll(actual);
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void theApiNamesNoInternalType(String library) throws Exception {
    assertThat(ApiListing.of(library)).isNotEmpty().noneMatch(line -> line.contains(".internal."));
  }
}
