package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite runs on a 64 MB heap, so reading past a limit would end the JVM. */
class LimitTest extends ContainerTest {
  private static final int LIMIT = 10 * 1024 * 1024;

  static class Sinks {
    @Post("/json")
    String json(@Body Object value) {
      return "read";
    }

    @Post("/bytes")
    String bytes(@Body byte[] bytes) {
      return "" + bytes.length;
    }

    @Post("/stream")
    String stream(@Body InputStream in) throws IOException {
      return "" + in.transferTo(OutputStream.nullOutputStream());
    }

    @Post("/form")
    String form(@FormParam List<String> a) {
      return "" + a.size();
    }
  }

  private WebApp.Builder sinks() {
    return app().controller(Sinks.class);
  }

  /** Sends so many bytes in chunks and, unless the body is to end, waits for the answer anyway. */
  private static Answer sendChunked(Site site, String path, String type, int bytes, boolean end)
      throws IOException {
    try (Connection connection = site.connect()) {
      connection.send("POST", path, "Content-Type: " + type, "Transfer-Encoding: chunked");
      for (int left = bytes; left > 0; left -= 65_536) {
        connection.writeChunk("a".repeat(Math.min(left, 65_536)).getBytes(US_ASCII));
      }
      return (end ? connection.writeChunk(new byte[0]) : connection).read();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/json,application/json",
    "/bytes,a/b",
    "/stream,a/b",
    "/form,application/x-www-form-urlencoded",
    "/form,multipart/form-data;boundary=x"
  })
  void aBodyPastTenMebibytesIsRefusedWithoutWaitingForItsEnd(String path, String type)
      throws Exception {
    Site site = serve(sinks());
    String refusal = "413 The body is larger than 10485760 bytes.";

    try (Connection connection = site.connect()) {
      connection
          .send("POST", path, "Content-Type: " + type, "Content-Length: 5000000000")
          .write(new byte[1]);
      assertThat(connection.read().problem()).isEqualTo(refusal);
    }
    assertThat(sendChunked(site, path, type, LIMIT + 1, false).problem()).isEqualTo(refusal);
  }

  @Test
  void aBodyOfExactlyTheLimitIsRead() throws Exception {
    Site site = serve(sinks());

    assertThat(sendChunked(site, "/bytes", "a/b", LIMIT, true).body()).isEqualTo("" + LIMIT);
    assertThat(sendChunked(site, "/stream", "a/b", LIMIT, true).body()).isEqualTo("" + LIMIT);
  }

  @Test
  void jsonMayNestTwoHundredLevels() throws Exception {
    Site site = serve(sinks());

    assertThat(site.json("/json", "[".repeat(200) + "]".repeat(200)).body()).isEqualTo("read");
    assertThat(site.json("/json", "[".repeat(201) + "]".repeat(201)).problem())
        .isEqualTo("400 The JSON is nested deeper than 200 levels.");
    assertThat(site.json("/json", "{\"a\":".repeat(200_000)).problem())
        .isEqualTo("400 The JSON is nested deeper than 200 levels.");
    assertThat(site.json("/json", "1".repeat(100_000)).problem())
        .isEqualTo("400 The body has a number, name or text that is too long.");
  }

  @Test
  void aFormMayHaveTenThousandFields() throws Exception {
    Site site = serve(sinks());

    assertThat(site.form("/form", "a=1&".repeat(10_000)).body()).isEqualTo("10000");
    assertThat(site.form("/form", "a&".repeat(2_000_000)).problem())
        .isEqualTo("413 The form has more than 10000 fields.");
  }

  @Test
  void theLimitsCanBeSet() throws Exception {
    Site site = serve(sinks().maxBodyBytes(200).maxJsonDepth(2).maxFormFields(1));
    byte[] twoParts =
        ("--x\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n".repeat(2) + "--x--")
            .getBytes(UTF_8);

    assertThat(site.json("/bytes", "a".repeat(201)).problem())
        .isEqualTo("413 The body is larger than 200 bytes.");
    assertThat(site.json("/json", "[[[]]]").problem())
        .isEqualTo("400 The JSON is nested deeper than 2 levels.");
    assertThat(site.send("POST", "/form", "multipart/form-data;boundary=x", twoParts).problem())
        .isEqualTo("413 The form has more than 1 fields.");
  }

  @Test
  void aBodyThatStopsEarlyIsNeverTakenForWhole() throws Exception {
    try (Connection connection = serve(sinks()).connect()) {
      connection.send("POST", "/bytes", "Content-Length: 10").write(new byte[4]).stopSending();

      assertThat(connection.read().status()).isEqualTo(400);
    }
    assertThat(logs.errors()).isEmpty();
  }
}
