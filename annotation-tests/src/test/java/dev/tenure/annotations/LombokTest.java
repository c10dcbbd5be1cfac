package dev.tenure.annotations;

import static dev.tenure.annotations.Databases.built;
import static dev.tenure.annotations.Databases.problems;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the same source with Lombok in the ways that teams set it up. */
class LombokTest {
  @TempDir Path folder;

  private URLClassLoader compile(String config, String option) throws IOException {
    Path source = folder.resolve("Fixtures.java");
    try (InputStream in = getClass().getResourceAsStream("/lombok/Fixtures.java")) {
      Files.copy(in, source);
    }
    Files.writeString(folder.resolve("lombok.config"), "config.stopBubbling = true\n" + config);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    option,
                    "-cp",
                    classPath,
                    "-processorpath",
                    classPath,
                    "-d",
                    folder.toString(),
                    source.toString()))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  private static void assertAllGetTheReplica(ClassLoader loader) throws ClassNotFoundException {
    assertThat(built(loader.loadClass("Fixtures$Required")))
        .isEqualTo("Fixtures.Required(primary, replica)");
    assertThat(built(loader.loadClass("Fixtures$All"))).isEqualTo("Fixtures.All(replica)");
    assertThat(built(loader.loadClass("Fixtures$BySetter")))
        .isEqualTo("Fixtures.BySetter(replica, replica)");
  }

  @Test
  void withParameterNamesAFieldsQualifierIsHonoured() throws Exception {
    try (URLClassLoader loader = compile("", "-parameters")) {
      assertAllGetTheReplica(loader);
    }
  }

  @Test
  void soItIsWhenLombokCopiesIt() throws Exception {
    try (URLClassLoader loader =
        compile("lombok.copyableAnnotations += jakarta.inject.Named", "-g")) {
      assertAllGetTheReplica(loader);
    }
  }

  @Test
  void withNeitherAConstructorIsAProblem() throws Exception {
    try (URLClassLoader loader = compile("", "-g")) {
      List<Class<?>> types =
          List.of(loader.loadClass("Fixtures$Required"), loader.loadClass("Fixtures$All"));
      assertThat(problems(b -> types.forEach(b::bind)))
          .containsExactly(
              "Required.db has @Named(\"replica\"), but parameter 2 of Required(String, String) has no qualifier.",
              "All.db has @Named(\"replica\"), but parameter 1 of All(String) has no qualifier.");
      assertThat(built(loader.loadClass("Fixtures$BySetter")))
          .isEqualTo("Fixtures.BySetter(replica, replica)");
    }
  }
}
