package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * What is generated reads back exactly, and what is then damaged is never the server's fault.
 * Another seed, or more runs: {@code -Dseed=7 -Druns=5000}.
 */
class ParserPropertyTest extends ContainerTest {
  private static final int RUNS = Integer.getInteger("runs", 60);
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String MARKS = "%&=+;,\"\\*'-[]:/ 0aF";
  private static final List<String> PIECES =
      List.of(
          "a", "Z", "7", " ", "&", "=", "+", "%", ";", ",", "\"", "'", "é", "漢", "😀", "\r\n",
          "--");

  static class Echoes {
    @Get("/query")
    String query(@QueryParam List<String> v) {
      return v.toString();
    }

    @Post("/form")
    String form(@FormParam List<String> v, @FormParam List<Part> file) throws IOException {
      List<String> all = new ArrayList<>(v);
      for (Part part : file) {
        all.add(
            part.getSubmittedFileName() + Arrays.hashCode(part.getInputStream().readAllBytes()));
      }
      return all.toString();
    }

    @Post("/text")
    String text(@Body String text) {
      return text;
    }

    @Get("/header")
    String header(@HeaderParam("X-List") List<String> items) {
      return String.join("|", items);
    }

    @Get("/file/{name}")
    Path file(@PathParam String name) {
      return scratch.resolve(name);
    }
  }

  private final Random random = new Random(Long.getLong("seed", 1));
  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site = serve(app().controller(Echoes.class));
  }

  @AfterEach
  void nothingWasLogged() {
    assertThat(logs.errors()).doesNotContain("dev.tenure.servlet");
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> List<T> some(Supplier<T> supplier) {
    return Stream.generate(supplier).limit(random.nextInt(1, 5)).toList();
  }

  private String text() {
    return String.join(
        "", some(() -> String.join("", some(() -> PIECES.get(random.nextInt(PIECES.size()))))));
  }

  /** Drops, repeats or inserts a little. A line's text stays printable; a body's need not. */
  private String damaged(String text, boolean anyByte) {
    StringBuilder result = new StringBuilder(text);
    for (int edits = random.nextInt(1, 4); edits > 0 && !result.isEmpty(); edits--) {
      int at = random.nextInt(oneOf(result.length(), Math.min(result.length(), 200)));
      int end = Math.min(result.length(), at + random.nextInt(1, 6));
      char mark = MARKS.charAt(random.nextInt(MARKS.length()));
      switch (random.nextInt(5)) {
        case 0 -> result.delete(at, end);
        case 1 -> result.insert(at, result.substring(at, end));
        case 2 -> result.setLength(at);
        case 3 -> result.setCharAt(at, anyByte ? (char) random.nextInt(256) : mark);
        default -> result.insert(at, mark);
      }
    }
    return result.toString();
  }

  private static void assertNoFault(Answer answer, String input) {
    assertThat(answer.status()).as(input).isIn(200, 206, 400, 413, 415, 416);
  }

  private static String octets(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  @Test
  void queriesAndForms() throws Exception {
    for (int run = 0; run < RUNS; run++) {
      List<String> values = some(this::text);
      String name = oneOf("v", "%76", "v%5B%5D");
      String encoded =
          values.stream()
              .map(
                  value ->
                      name + "=" + URLEncoder.encode(value, UTF_8).replace("+", oneOf("+", "%20")))
              .collect(Collectors.joining(oneOf("&", "&&", "&other=1&")));
      assertThat(site.get("/query?" + encoded).body()).as(encoded).isEqualTo(values.toString());
      assertThat(site.form("/form", encoded).body()).as(encoded).isEqualTo(values.toString());

      String query = damaged(encoded, false).replace(" ", "");
      assertNoFault(site.get("/query?" + query), query);
      String form = damaged(encoded, true);
      assertNoFault(site.send("POST", "/form", FORM, form.getBytes(ISO_8859_1)), form);
    }
  }

  @Test
  void multipartForms() throws Exception {
    for (int run = 0; run < RUNS; run++) {
      String boundary = oneOf("b", "--", "x y", "0".repeat(68)) + "b" + random.nextInt(10);
      String start = "--" + boundary + oneOf("", " \t") + "\r\nContent-Disposition: form-data; ";
      StringBuilder body = new StringBuilder(oneOf("", "preamble\r\n"));
      List<String> expected = new ArrayList<>(some(this::text));
      for (String value : expected) {
        body.append(start).append(oneOf("name=v", "NAME=\"v\"")).append("\r\n\r\n");
        body.append(octets(value)).append("\r\n");
      }
      for (String name : some(this::text)) {
        // Sizes that put a boundary across the edge of a block, in memory and in a file.
        byte[] bytes =
            new byte[oneOf(0, 50, 16_384 - body.length() % 16_384, 70_000) + random.nextInt(9)];
        random.nextBytes(bytes);
        String nearly = "\r\n--" + boundary.substring(0, boundary.length() - 1);
        String content = new String(bytes, ISO_8859_1) + oneOf("", "\r", nearly);
        String browsers = name.replace("\"", "%22").replace("\r\n", "%0D%0A");
        body.append(start)
            .append("name=file; ")
            .append(
                oneOf(
                    "filename=\"" + octets(browsers) + "\"",
                    "filename*=utf-8''" + URLEncoder.encode(name, UTF_8).replace("+", "%20")))
            .append("\r\n\r\n")
            .append(content)
            .append("\r\n");
        expected.add(name + Arrays.hashCode(content.getBytes(ISO_8859_1)));
      }
      String whole = body + "--" + boundary + oneOf("--", "--\r\n", "--\r\nepilogue");
      String type = "multipart/form-data; boundary=\"" + boundary + "\"";

      assertThat(site.send("POST", "/form", type, whole.getBytes(ISO_8859_1)).body())
          .isEqualTo(expected.toString());
      assertNoFault(
          site.send("POST", "/form", type, damaged(whole, true).getBytes(ISO_8859_1)),
          "run " + run);
    }
  }

  @Test
  void headerValues() throws Exception {
    Files.writeString(scratch.resolve("digits"), "0123456789");
    for (int run = 0; run < RUNS; run++) {
      String charset = oneOf("UTF-8", "iso-8859-1", "Windows-1252", "UTF-16LE");
      String type =
          oneOf("text/plain", "TEXT/CSV")
              + oneOf("", "; a=b", "; a=\"b;c\"")
              + oneOf(";", "; ", " ;  ")
              + oneOf("charset=" + charset, "Charset=\"" + charset + "\"")
              + oneOf("", "; z=1");
      byte[] body = "é".getBytes(Charset.forName(charset));
      assertThat(site.send("POST", "/text", type, body).body()).as(type).isEqualTo("é");
      String badType =
          damaged(oneOf(type, FORM + ";charset=utf-8", "multipart/form-data;boundary=b"), false);
      assertNoFault(site.send("POST", oneOf("/text", "/form"), badType, body), badType);

      List<String> items = some(() -> oneOf("a", "b c", "\"d,e\"", "W/\"f\"", "g;q=0.5"));
      String list = String.join(oneOf(",", ", ", " ,\t"), items);
      assertThat(site.get("/header", "X-List: " + list).body()).isEqualTo(String.join("|", items));
      assertNoFault(site.get("/header", "X-List: " + damaged(list, false)), list);

      int first = random.nextInt(10);
      int last = random.nextInt(first, 15);
      String range = "bytes=" + first + "-" + last;
      assertThat(site.get("/file/digits", "Range: " + range).body())
          .isEqualTo("0123456789".substring(first, Math.min(last + 1, 10)));
      assertNoFault(site.get("/file/digits", "Range: " + damaged(range, false)), range);
    }
  }
}
