package dev.tenure.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The compiler of the running JDK. */
final class Javac {
  private Javac() {}

  static void compile(List<String> options, List<Path> sources) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments =
        Stream.of(List.of("--release", "17", "-proc:none", "-encoding", "UTF-8"), options, sources)
            .flatMap(List::stream)
            .map(Object::toString)
            .toArray(String[]::new);
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }
}
