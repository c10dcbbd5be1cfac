package dev.tenure.containers.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An HTTP response. */
public record Answer(int status, Map<String, List<String>> headers, String body) {
  public String header(String name) {
    return headers.containsKey(name) ? String.join(", ", headers.get(name)) : null;
  }

  /** Returns the content type in one spelling. */
  public String type() {
    return String.valueOf(header("Content-Type")).toLowerCase(Locale.ROOT).replace(" ", "");
  }

  /** Returns the status and the body, as in {@code 200 pong}. */
  public String line() {
    return (status + " " + body).strip();
  }

  /** Returns the status, the field if there is one, and the detail of a problem. */
  public String problem() {
    assertThat(type()).as(line()).isEqualTo("application/problem+json");
    var json = tools.jackson.databind.json.JsonMapper.shared().readTree(body);
    assertThat(json.get("status").asInt()).isEqualTo(status);
    return status
        + (json.has("field") ? " [" + json.get("field").asString() + "] " : " ")
        + json.get("detail").asString();
  }
}
