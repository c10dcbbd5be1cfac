package dev.tenure.postbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void unsetAndEmptyVariablesGiveTheDefaults() {
    Settings defaults = new Settings("127.0.0.1", 8080, "jdbc:h2:file:./data/postbox", false);

    assertThat(Settings.from(Map.of())).isEqualTo(defaults);
    assertThat(Settings.from(Map.of("HOST", "", "PORT", " ", "POSTBOX_INSPECT", "")))
        .isEqualTo(defaults);
  }

  @Test
  void eachVariableIsRead() {
    var environment =
        Map.of(
            "HOST", "::1", "PORT", "81\r", "POSTBOX_DB", "jdbc:h2:mem:a", "POSTBOX_INSPECT", "1");

    assertThat(Settings.from(environment))
        .isEqualTo(new Settings("::1", 81, "jdbc:h2:mem:a", true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PORT            | http  | PORT must be from 0 to 65535, not 'http'.
          PORT            | 65536 | PORT must be from 0 to 65535, not '65536'.
          POSTBOX_INSPECT | maybe | POSTBOX_INSPECT must be 1 or 0, not 'maybe'.
          POSTBOX_DB      | my.db | POSTBOX_DB must be an H2 URL, such as jdbc:h2:file:./data/postbox.
          """)
  void aBadValueIsNamed(String variable, String value, String message) {
    assertThatThrownBy(() -> Settings.from(Map.of(variable, value))).hasMessage(message);
  }
}
