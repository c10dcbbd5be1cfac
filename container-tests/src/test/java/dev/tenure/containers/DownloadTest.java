package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.StreamedBody;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DownloadTest extends ContainerTest {
  private static final String MODIFIED = "Tue, 04 Mar 2025 10:00:00 GMT";

  /** So many letters, and then the end or a failure. */
  static final class Source extends InputStream {
    private final List<String> closes;
    private final Probe probe;
    private final boolean fails;
    private long left;

    Source(long size, boolean fails, Probe probe, List<String> closes) {
      this.left = size;
      this.fails = fails;
      this.probe = probe;
      this.closes = closes;
    }

    @Override
    public int read() throws IOException {
      return read(new byte[1], 0, 1) < 0 ? -1 : 'a';
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (left == 0 && fails) {
        throw new IOException("The disk broke.");
      }
      int count = (int) Math.min(left, length);
      Arrays.fill(into, offset, offset + count, (byte) 'a');
      left -= count;
      return count == 0 ? -1 : count;
    }

    @Override
    public void close() {
      closes.add("closed while the probe is " + probe.state());
    }
  }

  record Downloads(Path folder, List<String> closes, CompletableFuture<InputStream> late) {
    @Get("/path/{name}")
    Path path(@PathParam String name) {
      return folder.resolve(name);
    }

    @Get("/file")
    CompletionStage<Optional<File>> file() {
      return CompletableFuture.supplyAsync(() -> Optional.of(folder.resolve("a.txt").toFile()));
    }

    @Get("/named/{name}")
    Reply named(@PathParam String name) {
      return Reply.ok(folder.resolve(name)).download("Anna’s report.pdf").header("ETag", "\"v1\"");
    }

    @Get("/maybe")
    Reply maybe(@QueryParam Optional<String> name) {
      return Reply.ok(name.map(folder::resolve)).download("a.txt");
    }

    @Get("/as-json")
    Reply asJson(@QueryParam Optional<String> text) {
      return Reply.ok(text);
    }

    @Get("/through-writer")
    Path throughWriter(HttpServletResponse response) throws IOException {
      response.getWriter();
      return Files.write(folder.resolve("binary"), new byte[] {-1, -2});
    }

    @Get("/rows")
    Reply rows(@QueryParam int status) {
      Stream<Object> rows =
          Stream.generate(
              () -> {
                throw new StatusException(409, "The rows changed.");
              });
      return Reply.status(status).body(rows.onClose(() -> closes.add("rows")));
    }

    @Get("/nested")
    Map<String, Object> nested() {
      return Map.of("answer", late);
    }

    @Get("/stream")
    InputStream stream(@QueryParam long size, @QueryParam boolean fails, Probe probe) {
      return new Source(size, fails, probe, closes);
    }

    @Get("/unsent")
    Reply unsent(@QueryParam int status, @QueryParam boolean commitFails, Probe probe) {
      probe.commitFailure = commitFails ? new StatusException(409, "Too late.") : null;
      return Reply.status(status).body(new Source(3, false, probe, closes));
    }

    @Get("/late")
    CompletionStage<InputStream> late(Probe probe) {
      return late;
    }

    @Get("/callback")
    Reply callback(@QueryParam boolean fails, Probe probe) {
      StreamedBody rows =
          out -> {
            try (out) {
              out.write((probe.state() + "," + probe.commits).getBytes(UTF_8));
              if (fails) {
                throw new StatusException(409, "The rows changed.");
              }
            }
          };
      return Reply.ok(rows).header("Content-Type", "text/csv");
    }
  }

  private final List<String> closes = new CopyOnWriteArrayList<>();
  private final CompletableFuture<InputStream> late = new CompletableFuture<>();
  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    deployWith(app());
  }

  private void deployWith(WebApp.Builder app) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "files");
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve("a.txt"), "0123456789"),
        FileTime.from(Instant.parse("2025-03-04T10:00:00.5Z")));
    Files.createFile(folder.resolve("empty"));
    Files.createDirectory(folder.resolve("folder"));
    Downloads downloads = new Downloads(folder, closes, late);
    site =
        site()
            .servlet(
                "/page",
                (request, response) -> {
                  response.setContentType("text/plain;charset=utf-8");
                  response.getWriter().print("<");
                  request
                      .getRequestDispatcher(request.getParameter("of"))
                      .include(request, response);
                  response.getWriter().print(">");
                })
            .install(
                app.wiring(b -> b.bind(Downloads.class).toInstance(downloads))
                    .controller(Downloads.class))
            .start();
  }

  @Test
  void aFileHasItsLengthTypeAndDate() throws Exception {
    for (String path : List.of("/path/a.txt", "/file")) {
      for (String verb : List.of("GET", "HEAD")) {
        Answer answer = site.send(verb, path);
        assertThat(answer.line()).isEqualTo(verb.equals("GET") ? "200 0123456789" : "200");
        assertThat(answer.type()).isEqualTo("text/plain;charset=utf-8");
        assertThat(answer.header("Content-Length")).isEqualTo("10");
        assertThat(answer.header("Last-Modified")).isEqualTo(MODIFIED);
        assertThat(answer.header("Accept-Ranges")).isEqualTo("bytes");
      }
    }
    assertThat(site.get("/path/empty").type()).isEqualTo("application/octet-stream");
    assertThat(site.get("/named/a.txt").type()).isEqualTo("application/pdf");
    assertThat(site.get("/named/a.txt").header("Content-Disposition"))
        .isEqualTo(
            "attachment; filename=\"Anna_s report.pdf\"; filename*=UTF-8''Anna%E2%80%99s%20report.pdf");
    for (String path : List.of("/path/missing", "/path/folder", "/named/missing")) {
      assertThat(site.get(path).problem()).isEqualTo("404 There is nothing at this address.");
      assertThat(site.get(path).header("Content-Disposition")).isNull();
    }
    assertThat(site.get("/page?of=/path/a.txt", "Range: bytes=0-1").line())
        .isEqualTo("200 <0123456789>");
    assertThat(site.get("/page?of=/path/missing").line()).isEqualTo("200 <>");
  }

  @Test
  void aClientGetsOnlyWhatItLacks() throws Exception {
    String cases =
        """
        If-Modified-Since: Tue, 04 Mar 2025 10:00:00 GMT -> 304 null
        If-Modified-Since: Wed, 05 Mar 2025 10:00:00 GMT -> 304 null
        If-Modified-Since: Tue, 04 Mar 2025 09:59:59 GMT -> 200 0123456789 null
        If-Modified-Since: yesterday -> 200 0123456789 null
        If-None-Match: "v0", W/"v1" -> 304 null
        If-None-Match: "v0"|If-Modified-Since: Wed, 05 Mar 2025 10:00:00 GMT -> 200 0123456789 null
        Range: bytes=0-0|If-Match: "v0", "v1" -> 206 0 bytes 0-0/10
        Range: bytes=0-0|If-Match: * -> 206 0 bytes 0-0/10
        Range: bytes=0-0|If-Match: "v0" -> 412 null
        Range: bytes=0-0|If-Match: W/"v1" -> 412 null
        Range: bytes=0-0|If-Unmodified-Since: Tue, 04 Mar 2025 10:00:00 GMT -> 206 0 bytes 0-0/10
        Range: bytes=0-0|If-Unmodified-Since: Tue, 04 Mar 2025 09:59:59 GMT -> 412 null
        If-Unmodified-Since: yesterday -> 200 0123456789 null
        Range: bytes=2-4 -> 206 234 bytes 2-4/10
        Range: bytes=7- -> 206 789 bytes 7-9/10
        Range: bytes=-2 -> 206 89 bytes 8-9/10
        Range: bytes=-20 -> 206 0123456789 bytes 0-9/10
        Range: bytes=8-99999999999999999999 -> 206 89 bytes 8-9/10
        Range: bytes=10- -> 416 bytes */10
        Range: bytes=-0 -> 416 bytes */10
        Range: bytes=4-2 -> 200 0123456789 null
        Range: bytes=0-1,4-5 -> 200 0123456789 null
        Range: lines=0-1 -> 200 0123456789 null
        Range: bytes=0-0|If-Range: Tue, 04 Mar 2025 10:00:00 GMT -> 206 0 bytes 0-0/10
        Range: bytes=0-0|If-Range: "v1" -> 206 0 bytes 0-0/10
        Range: bytes=0-0|If-Range: "v0" -> 200 0123456789 null
        """;
    for (String line : cases.lines().toList()) {
      String[] halves = line.split(" -> ", 2);
      Answer answer = site.get("/named/a.txt", halves[0].split("\\|", -1));
      assertThat(answer.line() + " " + answer.header("Content-Range"))
          .as(line)
          .isEqualTo(halves[1]);
    }
    assertThat(site.get("/path/empty", "Range: bytes=0-").status()).isEqualTo(416);
  }

  @Test
  void aStreamIsClosedOnceHoweverTheRequestEnds() throws Exception {
    site.close();
    deployWith(app().asyncTimeout(Duration.ofMillis(20)));
    logs.clear();

    assertThat(site.get("/stream?size=3").line()).isEqualTo("200 aaa");
    assertThat(site.send("HEAD", "/stream?size=3").header("Content-Length")).isNull();
    assertThat(site.get("/unsent?status=204").line()).isEqualTo("204");
    assertThat(site.get("/unsent?status=200&commitFails").problem()).isEqualTo("409 Too late.");
    try (Connection connection = site.connect()) {
      connection.send("GET", "/stream?size=" + Long.MAX_VALUE).hangUp();
    }
    assertThat(site.get("/late").status()).isEqualTo(503);
    awaitIdle(site);
    assertThat(closes).hasSize(5).containsOnly("closed while the probe is open");

    late.complete(new Source(3, false, ledger.probes.get(5), closes));
    assertThat(closes).hasSize(6);
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void aSourceThatFailsIsNeverSentAsIfWhole() throws Exception {
    assertThat(site.get("/stream?size=3&fails").status()).isEqualTo(500);
    assertThatThrownBy(() -> site.get("/stream?size=300000&fails")).isInstanceOf(IOException.class);
    awaitIdle(site);
    assertThat(closes).hasSize(2);
    // Undertow logs no IOException.
    await("the log", () -> Host.isUndertow() || logs.errors().contains("The disk broke."));
  }

  @Test
  void aCallbackWritesAfterTheCommitAndBeforeTheClose() throws Exception {
    Answer answer = site.get("/callback");

    assertThat(answer.type() + " " + answer.line()).isEqualTo("text/csv 200 open,1");
    assertThat(site.get("/callback?fails").problem()).isEqualTo("409 The rows changed.");
  }

  @Test
  void anOptionalInAReplyGivesItsFile() throws Exception {
    assertThat(site.get("/maybe?name=a.txt").line()).isEqualTo("200 0123456789");
    assertThat(site.get("/maybe").status()).isEqualTo(404);
    assertThat(site.get("/as-json?text=a").line()).isEqualTo("200 \"a\"");
    assertThat(site.get("/as-json").line()).isEqualTo("200 null");
  }

  @Test
  void bytesAreNotMangledByAWriterThatIsInUse() throws Exception {
    assertThat(site.get("/through-writer").status()).isEqualTo(500);
  }

  @Test
  void aLazyStreamMayRefuseAndIsClosedEvenIfUnsent() throws Exception {
    assertThat(site.get("/rows?status=304").line()).isEqualTo("304");
    awaitIdle(site);
    assertThat(closes).containsExactly("rows");
    assertThat(site.get("/rows?status=200").problem()).isEqualTo("409 The rows changed.");
  }

  @Test
  void aFutureInsideJsonIsAWarning() throws Exception {
    site.get("/nested");

    assertThat(logs.errors())
        .contains("A result holds a java.util.concurrent.CompletableFuture, of which");
  }
}
