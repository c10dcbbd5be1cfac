package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.StatusException;
import java.lang.System.Logger.Level;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.DeserializationFeature;

class JsonTest extends ContainerTest {
  private static final String CLEAN = "{\"to\":\"é漢😀\",\"count\":2}";

  record Draft(String to, int count, Optional<String> note, @Nullable String tag) {
    Draft {
      if (to.isBlank()) {
        throw StatusException.badField("to", "'to' must not be blank.");
      }
      if (count < 0) {
        throw new IllegalArgumentException("java.lang.Secret");
      }
    }
  }

  record Renamed(@JsonProperty("first_name") String firstName) {}

  static class Kinds {
    public byte b;
    public short s;
    public long l;
    public float f;
    public double d;
    public boolean yes;
    public char c;
    public Integer boxed;
    public String text;
    public BigDecimal money;
    public BigInteger big;
    public DayOfWeek day;
    public Level level;
    public UUID id;
    public LocalDate date;
    public LocalDateTime local;
    public Instant at;
    public OffsetDateTime offset;
    public Duration span;
    public List<Integer> list;

    @JsonFormat(pattern = "dd.MM.yyyy")
    public LocalDate german;

    public Object any;
  }

  static class Documents {
    @Post("/draft")
    String draft(@Body Draft draft) {
      return draft.to + draft.count + draft.note.orElse("");
    }

    @Post("/drafts")
    String drafts(@Body List<Draft> drafts) {
      return "" + drafts.size();
    }

    @Post("/maybe")
    String maybe(@Body Optional<Renamed> renamed) {
      return renamed.toString();
    }

    @Post("/kinds")
    String kinds(@Body Kinds kinds, @QueryParam @DefaultValue("b") String field)
        throws ReflectiveOperationException {
      return String.valueOf(Kinds.class.getField(field).get(kinds));
    }

    @Post("/text")
    String text(@Body String text) {
      return text;
    }
  }

  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site = serve(app().controller(Documents.class));
  }

  @Test
  void aSurrogateIsNotValidUtf32() throws Exception {
    for (String padding : List.of("", " ".repeat(5000))) {
      byte[] body = (CLEAN + padding).getBytes(Charset.forName("UTF-32BE"));
      body[4 * CLEAN.indexOf('é') + 2] = (byte) 0xD8;
      assertThat(site.send("POST", "/draft", "application/json", body).line())
          .startsWith("400")
          .contains("The body is not valid UTF-32BE.");
    }
  }

  @Test
  void otherEncodingsAndMediaTypesReadLikeCleanJson() throws Exception {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        for (String type :
            List.of(
                "application/json",
                "Application/JSON; charset=" + charset,
                "application/vnd.x+json;v=1")) {
          byte[] body = (mark + CLEAN + "\r\n").getBytes(Charset.forName(charset));
          assertThat(site.send("POST", "/draft", type, body).line())
              .as(charset + " " + type)
              .isEqualTo("200 é漢😀2");
        }
      }
    }
    byte[] latin = "{\"to\":\"é€\",\"count\":2}".getBytes(Charset.forName("windows-1252"));
    assertThat(site.send("POST", "/draft", "application/json;charset=windows-1252", latin).body())
        .isEqualTo("é€2");
    assertThat(site.send("POST", "/draft", "application/json", latin).problem())
        .isEqualTo("400 The body is not valid UTF-8.");
  }

  @Test
  void aTextBodyIsUtf8UnlessItSaysOtherwise() throws Exception {
    for (String type : Arrays.asList("text/plain", "text/html", "text/xml", "text/csv", null)) {
      assertThat(site.send("POST", "/text", type, "é".getBytes(UTF_8)).body()).isEqualTo("é");
    }
    assertThat(site.send("POST", "/text", "text/plain", "é".getBytes(UTF_16)).body())
        .isEqualTo("é");
    assertThat(
            site.send("POST", "/text", "text/plain;charset=iso-8859-1", "é".getBytes(ISO_8859_1))
                .body())
        .isEqualTo("é");
    assertThat(site.send("POST", "/text", "text/plain", "é".getBytes(ISO_8859_1)).problem())
        .isEqualTo("400 The body is not valid UTF-8.");
  }

  @Test
  void aMistakeNamesTheFieldAndWhatWasExpected() throws Exception {
    String cases =
        """
        {"count":1} -> 400 [to] The field 'to' is missing.
        {"to":"a"} -> 400 [count] The field 'count' is missing.
        {"to":null,"count":1} -> 400 [to] The field 'to' must not be null.
        {"to":5,"count":1} -> 400 [to] The field 'to' must be text.
        {"to":"a","count":1.5} -> 400 [count] The field 'count' must be a whole number from -2147483648 to 2147483647.
        {"to":"a","count":3000000000} -> 400 [count] The field 'count' must be a whole number from -2147483648 to 2147483647.
        {"to":"a","count":1,"cuont":2} -> 400 [cuont] The field 'cuont' is not expected.
        {"to":"a","to":"b","count":1} -> 400 [to] The field 'to' must be given only once.
        {"to":" ","count":1} -> 400 [to] 'to' must not be blank.
        {"to":"a","count":-1} -> 400 The body has a value that is not allowed.
        {"to":"a","count":1} x -> 400 The body is not valid JSON at line 1, column 22.
        {"to":"a","count":1}{} -> 400 The body is not valid JSON at line 1, column 21.
        {"to":"a", -> 400 The body is not valid JSON at line 1, column 11.
        [] -> 400 The body must be an object.
        null -> 400 The body is missing; it must be JSON other than null.
         -> 400 The body is missing; it must be JSON other than null.
        """;
    List<String> actual = new ArrayList<>();
    for (String line : cases.lines().toList()) {
      String body = line.substring(0, line.indexOf(" -> "));
      actual.add(body + " -> " + site.json("/draft", body).problem());
    }
    assertThat(actual).containsExactlyElementsOf(cases.lines().toList());
    assertThat(site.json("/draft", " \n").problem())
        .isEqualTo("400 The body is missing; it must be JSON other than null.");
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void aMistakeInAnArrayNamesTheElement() throws Exception {
    assertThat(site.json("/drafts", "[" + CLEAN + "," + CLEAN + "]").body()).isEqualTo("2");
    assertThat(site.json("/drafts", "[" + CLEAN + ",{\"count\":1}]").problem())
        .isEqualTo("400 [[1].to] The field '[1].to' is missing.");
    assertThat(site.json("/drafts", "[" + CLEAN + ",{\"to\":\"\",\"count\":1}]").problem())
        .isEqualTo("400 [[1].to] 'to' must not be blank.");
    assertThat(site.json("/drafts", "[null]").problem())
        .isEqualTo("400 [[0]] The field '[0]' must not be null.");
    assertThat(site.json("/drafts", CLEAN).problem()).isEqualTo("400 The body must be an array.");
  }

  @Test
  void nothingIsCutRoundedOrGuessed() throws Exception {
    String cases =
        """
        b 200|s 40000|l 1e30|l 9223372036854775808|l "1.5"|l null|f 1e39|f 16777217|d 1e999|d "NaN"|d null|d []\
        |yes 1|yes "true"|c "ab"|c 65|boxed ""|boxed "null"|text true|text {}|money 1e999999999|money true|big 1.5|day 1|level 1|level "x"\
        |id "1-1-1-1-1"|id "AAAAAAAAAAAAAAAAAAAAAA=="|id ""|date "2024-01-01T10:00:00"|date "2023-02-29"|date 5|date ""|date [2024,13,1]\
        |local "2024-01-01T10:00:00Z"|at "soon"|at 1700000000000|at 1e999999999|offset "2024-01-01T10:00:00"|span 5|list 1|list [1.5]\
        """;
    List<String> accepted = new ArrayList<>();
    for (String one : cases.split("\\|", -1)) {
      String[] field = one.split(" ", 2);
      Answer answer = site.json("/kinds", "{\"" + field[0] + "\":" + field[1] + "}");
      if (answer.status() != 400
          || !answer
              .problem()
              .matches("400 \\[" + field[0] + ".* must (?!be an object|be a value).*")) {
        accepted.add(one + " -> " + answer.line());
      }
    }
    assertThat(accepted).isEmpty();
  }

  @Test
  void valuesKeepEveryDigitAndTheirOffset() throws Exception {
    String cases =
        """
        money 0.10000000000000000001 0.10000000000000000001
        money "12.50" 12.50
        any 0.10000000000000000001 0.10000000000000000001
        l 9007199254740993 9007199254740993
        l "9007199254740993" 9007199254740993
        l 1234.0 1234
        d 0.1 0.1
        b -128 -128
        boxed null null
        german "31.12.2025" 2025-12-31
        level "info" INFO
        date "2024-02-29" 2024-02-29
        span "PT90S" PT1M30S
        id "123e4567-e89b-12d3-a456-426614174000" 123e4567-e89b-12d3-a456-426614174000
        offset "2025-01-01T10:00:00+02:00" 2025-01-01T10:00+02:00
        any [null] [null]
        """;
    for (String line : cases.lines().toList()) {
      String[] words = line.split(" ", 3);
      assertThat(
              site.json("/kinds?field=" + words[0], "{\"" + words[0] + "\":" + words[1] + "}")
                  .line())
          .isEqualTo("200 " + words[2]);
    }
  }

  @Test
  void anotherMediaTypeIs415() throws Exception {
    for (String type : Arrays.asList("text/plain", "application/x-www-form-urlencoded", null)) {
      assertThat(site.send("POST", "/draft", type, CLEAN.getBytes(UTF_8)).problem())
          .isEqualTo("415 The body must be application/json.");
    }
    try (Connection connection = site.connect()) {
      connection.send(
          "POST",
          "/draft",
          "Content-Type: application/json",
          "Content-Encoding: gzip",
          "Content-Length: 1");
      assertThat(connection.write(new byte[1]).read().problem())
          .isEqualTo("415 The body must be sent with no Content-Encoding.");
    }
  }

  @Test
  void anOptionalBodyMayBeEmpty() throws Exception {
    assertThat(site.send("POST", "/maybe").body()).isEqualTo("Optional.empty");
    assertThat(site.json("/maybe", "{\"first_name\":\"Ann\"}").body())
        .isEqualTo("Optional[Renamed[firstName=Ann]]");
    assertThat(site.json("/maybe", "{}").problem())
        .isEqualTo("400 [first_name] The field 'first_name' is missing.");
  }

  @Test
  void theMapperCanBeAdjusted() throws Exception {
    Site lenient =
        site()
            .at("/lenient")
            .install(
                app()
                    .controller(Documents.class)
                    .json(
                        mapper ->
                            mapper.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)))
            .start();

    assertThat(lenient.json("/draft", "{\"to\":\"a\",\"count\":1,\"x\":2}").body()).isEqualTo("a1");
  }
}
