package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.CookieParam;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.StatusException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ParameterTest extends ContainerTest {
  record Zip(String code) {}

  record Search(
      @QueryParam("q") String text,
      @DefaultValue("10") int limit,
      Optional<LocalDate> since,
      List<Long> ids,
      boolean exact,
      @Nullable String sort) {
    Search {
      if (limit < 0) {
        throw new IllegalArgumentException("java.lang.Secret");
      }
      if (text.isBlank()) {
        throw StatusException.badField("q", "'q' must not be \"blank\".");
      }
    }
  }

  static class Parameters {
    @Get("/count")
    String count(@QueryParam int count) {
      return "" + count;
    }

    @Get("/one")
    String one(
        @QueryParam Optional<Byte> b,
        @QueryParam Optional<Long> l,
        @QueryParam Optional<Double> d,
        @QueryParam Optional<Float> f,
        @QueryParam Optional<Character> c,
        @QueryParam Optional<Boolean> yes,
        @QueryParam Optional<DayOfWeek> day,
        @QueryParam Optional<UUID> id,
        @QueryParam Optional<BigDecimal> money,
        @QueryParam Optional<LocalDate> date,
        @QueryParam Optional<Instant> at,
        @QueryParam Optional<Duration> span,
        @QueryParam Optional<LocalDateTime> local,
        @QueryParam Optional<Zip> zip,
        @QueryParam Optional<String> s) {
      return Stream.of(b, l, d, f, c, yes, day, id, money, date, at, span, local, zip, s)
          .flatMap(Optional::stream)
          .toList()
          .toString();
    }

    @Get("/search")
    String search(@QueryParam Search search) {
      return search.toString();
    }

    @Get("/meta")
    String meta(
        @HeaderParam("X-Count") int count,
        @HeaderParam("X-Tag") List<String> tags,
        @CookieParam @DefaultValue("light") String theme) {
      return count + " " + tags + " " + theme;
    }

    @Get("/items/{id}")
    String item(@PathParam long id) {
      return "" + id;
    }
  }

  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site =
        serve(
            app()
                .controller(Parameters.class)
                .converter(
                    Zip.class, "five digits", text -> text.matches("\\d{5}") ? new Zip(text) : null)
                .onError(
                    Exception.class,
                    (e, request, response) -> response.getWriter().print("caught")));
  }

  @Test
  void valuesConvert() throws Exception {
    String cases =
        """
        b=-128 -> -128
        l=+9223372036854775807+ -> 9223372036854775807
        l=%2B007 -> 7
        d=0.1 -> 0.1
        f=1e3 -> 1000.0
        c=%C3%A9 -> é
        yes=on -> true
        yes=FALSE -> false
        day=friday -> FRIDAY
        id=123E4567-e89b-12d3-a456-426614174000 -> 123e4567-e89b-12d3-a456-426614174000
        money=12.50 -> 12.50
        date=2024-02-29 -> 2024-02-29
        at=2025-01-01T01:00:00%2B01:00 -> 2025-01-01T00:00:00Z
        span=PT90S -> PT1M30S
        local=2025-01-01T10:30 -> 2025-01-01T10:30
        zip=01234 -> Zip[code=01234]
        s=%C3%A9+%E6%BC%A2%F0%9F%98%80%2B;x -> é 漢😀+;x
        l=1&l=1 -> 1
        """;
    for (String line : cases.lines().toList()) {
      String[] halves = line.split(" -> ", 2);
      assertThat(site.get("/one?" + halves[0]).line()).isEqualTo("200 [" + halves[1] + "]");
    }
  }

  @Test
  void anEmptyOptionalFieldIsAbsent() throws Exception {
    assertThat(site.get("/one?l=&s=&date&yes=&&zip=").body()).isEqualTo("[]");
  }

  @Test
  void nothingIsCutRoundedOrGuessed() throws Exception {
    for (String query :
        List.of(
            "b=200",
            "l=1.5",
            "l=1e-3",
            "l=0x10",
            "d=1e400",
            "d=1e-400",
            "d=NaN",
            "d=1d",
            "d=9007199254740993",
            "f=16777217",
            "c=ab",
            "yes=maybe",
            "day=4",
            "id=1-1-1-1-1",
            "money=1,50",
            "money=1e999999999",
            "date=2023-02-29",
            "date=01/02/2024",
            "date=2024-01-01T10:00",
            "at=2025-01-01T10:00:00",
            "zip=1",
            "l=1&l=2",
            "s=%E9")) {
      String name = query.substring(0, query.indexOf('='));
      assertThat(site.get("/one?" + query).problem())
          .as(query)
          .startsWith("400 [" + name + "] The query parameter '" + name + "' ");
    }
  }

  @Test
  void aMistakeNamesTheParameterAndWhatWasExpected() throws Exception {
    String expected = "a whole number from -2147483648 to 2147483647.";
    assertThat(site.get("/count?count=abc").problem())
        .isEqualTo("400 [count] The query parameter 'count' must be " + expected);
    assertThat(site.get("/count?count=2147483648").problem())
        .isEqualTo("400 [count] The query parameter 'count' must be " + expected);
    assertThat(site.get("/count").problem())
        .isEqualTo("400 [count] The query parameter 'count' is missing; it must be " + expected);
    Answer badEscape = site.get("/count?count=1%");
    assertThat(badEscape.status()).isEqualTo(400);
    // Undertow refuses the request line itself, before any filter runs.
    if (!Host.isUndertow()) {
      assertThat(badEscape.problem())
          .isEqualTo(
              "400 [count] The query parameter 'count' has a % that is not followed by two hexadecimal digits.");
    }
    assertThat(site.get("/one?zip=x").problem())
        .isEqualTo("400 [zip] The query parameter 'zip' must be five digits.");
    assertThat(site.get("/items/x").problem())
        .startsWith("400 [id] The path variable 'id' must be a whole number");
    assertThat(site.get("/meta").problem())
        .isEqualTo("400 [X-Count] The header 'X-Count' is missing; it must be " + expected);
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void aRecordBindsFromTheQuery() throws Exception {
    assertThat(site.get("/search?q=a&limit=").body())
        .isEqualTo(
            "Search[text=a, limit=10, since=Optional.empty, ids=[], exact=false, sort=null]");
    assertThat(site.get("/search?q=a&limit=2&since=2025-01-01&ids=1&ids=2&exact=on&sort=x").body())
        .isEqualTo(
            "Search[text=a, limit=2, since=Optional[2025-01-01], ids=[1, 2], exact=true, sort=x]");
    assertThat(site.get("/search?q=").problem()).isEqualTo("400 [q] 'q' must not be \"blank\".");
    assertThat(site.get("/search?q=a&limit=-1").problem())
        .isEqualTo("400 The query has a value that is not allowed.");
  }

  @Test
  void headersAndCookiesBind() throws Exception {
    assertThat(site.get("/meta", "x-count: 3").body()).isEqualTo("3 [] light");
    assertThat(
            site.get(
                    "/meta",
                    "X-Count: 3",
                    "X-Tag: a, \"b,c\"",
                    "X-Tag: d",
                    "Cookie: a=1; theme=\"dark\"")
                .body())
        .isEqualTo("3 [a, \"b,c\", d] dark");
  }

  @Test
  void theFirstCookieOfANameBinds() throws Exception {
    assertThat(site.get("/meta", "X-Count: 3", "Cookie: theme=dark; theme=x").body())
        .isEqualTo("3 [] dark");
  }

  @Test
  void aCookieBindsAsABrowserSendsIt() throws Exception {
    // Undertow fails on a cookie outside ASCII before any filter runs.
    for (String value : List.of("a,b", "{\"a\":1}", "a b", Host.isUndertow() ? "e" : "é", "a=b")) {
      try (Connection client = site.connect()) {
        String head = "GET /meta HTTP/1.1\r\nHost: a\r\nX-Count: 3\r\nCookie: x=\"; theme=" + value;
        client.write((head + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));

        assertThat(client.read().body()).isEqualTo("3 [] " + value);
      }
    }
  }
}
