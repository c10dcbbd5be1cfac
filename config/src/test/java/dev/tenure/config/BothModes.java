package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.Container;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests on a loaded file, and again on code generated from it and compiled. */
@ParameterizedClass
@EnumSource(Mode.class)
abstract class BothModes {
  @Parameter Mode mode;
  @TempDir Path folder;

  Wiring wiring(String yaml) throws Exception {
    return wiring(yaml, Map.of());
  }

  Wiring wiring(String yaml, Map<String, ?> parameters) throws Exception {
    return mode.wiring(Files.writeString(folder.resolve("types.yml"), yaml), parameters);
  }

  Container start(String yaml) throws Exception {
    return Container.of(wiring(yaml));
  }

  /** Returns the report of the generator or, if that has none, of the start-up. */
  String report(String yaml) {
    return report(yaml, Map.of());
  }

  String report(String yaml, Map<String, ?> parameters) {
    Throwable thrown = catchThrowable(() -> Container.check(wiring(yaml, parameters)));
    assertThat(thrown).isInstanceOfAny(WiringException.class, Mode.Refusal.class);
    return thrown.getMessage() + "\n";
  }

  /** Returns the one problem of a file. */
  String problem(String yaml) {
    String heading = "1 problem in the wiring\n\n1) ";
    String report = report(yaml);
    assertThat(report).startsWith(heading);
    return report.substring(heading.length());
  }
}
