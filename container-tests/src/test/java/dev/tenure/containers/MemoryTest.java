package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The suite runs on a 64 MB heap, and an {@code OutOfMemoryError} would end the JVM. */
class MemoryTest extends ContainerTest {
  private static final String JSON = "application/json";
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static final String PART = "--b\r\nContent-Disposition: form-data; name=";

  /** A body of any size that takes the client no memory: a unit, repeated between two ends. */
  record Shape(String path, String type, String start, String unit, String end) {
    Answer send(Site site, int bytes) throws IOException {
      byte[] block = unit.repeat(32_000 / unit.length()).getBytes(UTF_8);
      int blocks = bytes / block.length;
      long length = (long) blocks * block.length + (start + end).getBytes(UTF_8).length;
      long begun = System.nanoTime();
      try (Connection connection = site.connect()) {
        connection.send("POST", path, "Content-Type: " + type, "Content-Length: " + length);
        try {
          connection.write(start.getBytes(UTF_8));
          for (int i = 0; i < blocks; i++) {
            connection.write(block);
          }
          connection.write(end.getBytes(UTF_8));
        } catch (IOException cutOff) {
          // Tenure reads on in a refused body for five seconds, which a busy machine can exceed.
          if (System.nanoTime() - begun < SECONDS.toNanos(5)) {
            throw cutOff;
          }
        }
        return connection.read();
      }
    }
  }

  private static final Shape BYTES = new Shape("/bytes", "a/b", "", "a", "");
  private static final Shape UPLOAD =
      new Shape("/upload", MULTIPART, PART + "file; filename=a\r\n\r\n", "abc\r\n--a", "\r\n--b--");
  private static final List<Shape> SHAPES =
      List.of(
          BYTES,
          UPLOAD,
          new Shape("/text", "text/plain", "", "a", ""),
          new Shape("/text", "text/plain", "", "a", "€"),
          new Shape("/tree", JSON, "\"", "a", "\""),
          new Shape("/tree", JSON, "\"", "a", "\\u20ac\""),
          new Shape("/tree", JSON, "[", "{},", "{}]"),
          new Shape("/tree", JSON, "[", "[1.5],", "0]"),
          new Shape("/tree", JSON, "[", "{\"a\":\"b\"},", "{}]"),
          new Shape("/tree", JSON, "[", "\"" + "a".repeat(999) + "\",", "0]"),
          new Shape("/rows", JSON, "[", "{\"a\":\"" + "b".repeat(200) + "\"},", "{\"a\":\"\"}]"),
          new Shape("/form", FORM, "a=", "a+", ""),
          new Shape("/form", FORM, "a=", "a", "%E2%82%AC"),
          new Shape("/numbers", FORM, "a=", "999,", "1"),
          new Shape("/form", MULTIPART, PART + "a\r\n\r\n", "a", "\r\n--b--"),
          new Shape("/form", MULTIPART, PART + "a\r\n\r\n", "a", "€\r\n--b--"));

  static class Row {
    public String a;
    public List<String> more = new ArrayList<>();
  }

  static class Values {
    public List<URI> links;
    public List<Calendar> days;
    public List<BigInteger> numbers;
  }

  record Sinks(Path saved, List<Part> parts, Semaphore holding, CompletableFuture<String> release) {
    @Post("/bytes")
    String bytes(@Body byte[] bytes) {
      return "" + bytes.length;
    }

    @Post("/text")
    void text(@Body String text) {}

    @Post("/tree")
    void tree(@Body JsonNode tree) {}

    @Post("/rows")
    void rows(@Body List<Row> rows) {}

    @Post("/values")
    void values(@Body Values values) {}

    @Post("/ints")
    void ints(@Body int[] ints) {}

    @Post("/form")
    void form(@FormParam String a) {}

    @Post("/numbers")
    void numbers(@FormParam List<Long> a) {}

    @Post("/upload")
    void upload(@FormParam Part file, @QueryParam boolean save) throws IOException {
      parts.add(file);
      if (save) {
        file.write(saved.toString());
      }
    }

    @Get("/download")
    Path download() {
      return saved;
    }

    @Post("/hold")
    CompletionStage<String> hold(@Body byte[] bytes) {
      holding.release();
      return release;
    }
  }

  private final Sinks sinks =
      new Sinks(
          scratch.resolve("saved"),
          new CopyOnWriteArrayList<>(),
          new Semaphore(0),
          new CompletableFuture<>());

  private WebApp.Builder sinks() {
    return app().wiring(b -> b.bind(Sinks.class).toInstance(sinks)).controller(Sinks.class);
  }

  @Test
  void aFileLargerThanTheHeapGoesUpAndComesDown() throws Exception {
    int size = 32_000 * Integer.getInteger("blocks", 2200);
    Site site = serve(sinks().maxBodyBytes(size + 1000));
    Shape saving = new Shape("/upload?save", MULTIPART, UPLOAD.start, UPLOAD.unit, UPLOAD.end);

    assertThat(saving.send(site, size).status()).isEqualTo(200);

    URI download = URI.create("http://127.0.0.1:" + host.port() + "/download");
    try (InputStream in = download.toURL().openStream()) {
      assertThat(in.readNBytes(8)).isEqualTo(UPLOAD.unit.getBytes(UTF_8));
      assertThat(in.transferTo(OutputStream.nullOutputStream())).isEqualTo(size - 8);
    }
    Files.delete(sinks.saved);
    awaitIdle(site);
    assertThatThrownBy(() -> sinks.parts.get(0).getInputStream().read())
        .hasMessage("The body's temporary file was deleted when its request ended.");
  }

  /** One body of each shape. With {@code -Dstorm}, also sixteen of each, at three sizes. */
  @Test
  void sixteenLargeBodiesAtOnceAreServedOrRefused() throws Exception {
    Site site = serve(sinks());

    assertThat(storm(site, SHAPES, 9_000_000)).contains(200, 413);
    if (Boolean.getBoolean("storm")) {
      for (Shape shape : SHAPES) {
        for (int bytes : List.of(9_000_000, 2_700_000, 300_000)) {
          storm(site, Collections.nCopies(16, shape), bytes);
        }
      }
    }
    assertThat(logs.errors()).isEmpty();
  }

  private static List<Integer> storm(Site site, List<Shape> shapes, int bytes) throws Exception {
    List<Callable<Answer>> calls = new ArrayList<>();
    shapes.forEach(shape -> calls.add(() -> shape.send(site, bytes)));
    ExecutorService clients = Executors.newCachedThreadPool();
    List<Integer> statuses = new ArrayList<>();
    try {
      for (Future<Answer> answer : clients.invokeAll(calls)) {
        statuses.add(answer.get().status());
      }
    } finally {
      clients.shutdown();
    }
    assertThat(statuses).isSubsetOf(200, 413, 503);
    return statuses;
  }

  @Test
  void whatABodyBecomesCountsMoreThanItsLength() throws Exception {
    Site site = serve(sinks().maxBodyMemory(4_000_000));
    String row = "{\"a\":\"b\"},";

    assertThat(new Shape("/rows", JSON, "[", row, "{}]").send(site, 200_000).status())
        .isEqualTo(200);
    assertThat(new Shape("/tree", JSON, "[", row, "{}]").send(site, 200_000).status())
        .isEqualTo(413);
    assertThat(new Shape("/ints", JSON, "[", "1,", "1]").send(site, 200_000).status())
        .isEqualTo(200);
  }

  @Test
  void valuesThatAreFarLargerThanTheirTextCount() throws Exception {
    Site site = serve(sinks());

    for (Shape shape :
        List.of(
            new Shape("/values", JSON, "{\"links\":[", "\"http://u@a.b/c?d#e\",", "\"a\"]}"),
            new Shape("/values", JSON, "{\"days\":[", "100000,", "1]}"),
            new Shape("/values", JSON, "{\"numbers\":[", "1e999,", "1]}"))) {
      assertThat(shape.send(site, 64_000).status()).isEqualTo(200);
      assertThat(shape.send(site, 1_200_000).status()).isEqualTo(413);
    }
  }

  @Test
  void aBodyWaitsBrieflyForItsShareAndASlowSenderHoldsNone() throws Exception {
    Site site = serve(sinks().maxBodyMemory(800_000));
    try (Connection slow = site.connect()) {
      slow.send("POST", "/bytes", "Content-Length: 640000").write(new byte[639_999]);
      assertThat(BYTES.send(site, 640_000).line()).isEqualTo("200 640000");
      assertThat(BYTES.send(site, 736_000).problem())
          .isEqualTo("413 The body would take more memory than the server has for request bodies.");

      Future<Answer> holder =
          workers.submit(() -> new Shape("/hold", "a/b", "", "a", "").send(site, 672_000));
      assertThat(sinks.holding.tryAcquire(20, SECONDS)).isTrue();
      Answer busy = BYTES.send(site, 64_000);
      assertThat(busy.problem())
          .isEqualTo("503 The server is busy with other large bodies. Try again.");
      assertThat(busy.header("Retry-After")).isEqualTo("2");
      assertThat(BYTES.send(site, 32_000).status()).isEqualTo(200);
      assertThat(UPLOAD.send(site, 2_000_000).status()).isEqualTo(200);

      slow.write(new byte[1]);
      sinks.release.complete("done");
      assertThat(holder.get().line()).isEqualTo("200 done");
      assertThat(slow.read().line()).isEqualTo("200 640000");
    }
  }

  @Test
  void aClientThatSendsEverythingFirstStillReadsItsRefusal() throws Exception {
    Site site = serve(sinks());

    assertThat(BYTES.send(site, 30_000_000).problem())
        .isEqualTo("413 The body is larger than 10485760 bytes.");
    assertThat(new Shape("/tree", "text/xml", "", "a", "").send(site, 9_000_000).problem())
        .isEqualTo("415 The body must be application/json.");
  }
}
