package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.CookieParam;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** The ways in which browsers and HTTP libraries spell lists, flags and bodies. */
class SpellingTest extends ContainerTest {
  record Values(
      Optional<List<Long>> id,
      Optional<Set<DayOfWeek>> day,
      Optional<int[]> n,
      Optional<List<String>> tag,
      Optional<List<Double>> d,
      Optional<Boolean> ok,
      Optional<String> s,
      Optional<byte[]> key) {
    @Override
    public String toString() {
      return Stream.of(id, day, n.map(Arrays::toString), tag, d, ok, s, key.map(Arrays::toString))
          .flatMap(Optional::stream)
          .map(String::valueOf)
          .findFirst()
          .orElse("none");
    }
  }

  static class Spellings {
    @Get("/values")
    String query(@QueryParam Values values) {
      return values.toString();
    }

    @Post("/values")
    String form(@FormParam Values values) {
      return values.toString();
    }

    @Get("/cookie")
    String cookie(@CookieParam String theme) {
      return theme;
    }

    @Get("/plain")
    String plain(
        @QueryParam boolean verbose,
        @QueryParam String[] tag,
        @QueryParam @DefaultValue("1,2") Set<Integer> id,
        @QueryParam("id[]") List<Integer> own) {
      return verbose + " " + Arrays.toString(tag) + " " + id + " " + own;
    }
  }

  static class Texts {
    @Post("/text")
    String text(@Body String text) {
      return text;
    }
  }

  @Test
  void listsAndFlagsReadTheSameInAQueryAndInAForm() throws Exception {
    Site site =
        serve(
            app()
                .controller(Spellings.class)
                .maxFormFields(5)
                .converter(byte[].class, "Base64", Base64.getDecoder()::decode));
    String comma =
        " has a comma, which could be part of a number or stand between two. Write numbers with no"
            + " comma, and repeat the name for each.";
    String cases =
        """
        id%5B%5D=1&id%5B%5D=2 -> [1, 2]
        id%5B10%5D=3&id%5B0%5D=1&id%5B2%5D=2 -> [1, 2, 3]
        id=1,2&id=3 -> [1, 2, 3]
        id=1%2C+2, -> [1, 2]
        id= -> none
        ids%5B%5D=1&id%5Bx%5D=1 -> none
        day=friday,monday&day=FRIDAY -> [FRIDAY, MONDAY]
        n=1&n=2,3 -> [1, 2, 3]
        tag=a,b&tag=c -> [a,b, c]
        d=1.5&d=2 -> [1.5, 2.0]
        key=AQI= -> [1, 2]
        ok -> true
        ok= -> none
        ok=false&ok=on -> true
        ok=true&ok=false -> true
        ok=0&ok=false -> false
        s -> none
        s=a&other=%E9 -> a
        id=1,x -> 400 [id] 'id' must be a whole number from -9223372036854775808 to 9223372036854775807.
        ok=false&ok=maybe -> 400 [ok] 'ok' must be true or false.
        s=%E9 -> 400 [s] 's' is not valid UTF-8.
        id=1,2,3,4,5,6 -> 413 [id] 'id' has more than 5 values.
        d=1,5 -> 400 [d] 'd'COMMA
        id=1,000 -> 400 [id] 'id'COMMA
        """
            .replace("COMMA", comma);
    for (String line : cases.lines().toList()) {
      String[] halves = line.split(" -> ", 2);
      for (var answer :
          List.of(site.get("/values?" + halves[0]), site.form("/values", halves[0]))) {
        String shown = answer.status() == 200 ? answer.body() : answer.problem();
        assertThat(shown.replaceFirst("The (query parameter|form field) ", ""))
            .as(line)
            .isEqualTo(halves[1]);
      }
    }
    assertThat(site.form("/values", "id[]=1&id[]=2&utm=50%").body()).isEqualTo("[1, 2]");
    // Undertow refuses such a query itself.
    assertThat(site.get("/values?id=1&utm=50%").line())
        .isEqualTo(Host.isUndertow() ? "400" : "200 [1]");
    assertThat(site.get("/cookie", "Cookie: theme=\"dark\"; a=1; theme=x").body())
        .isEqualTo("dark");
    assertThat(site.get("/plain").body()).isEqualTo("false [] [1, 2] []");
    assertThat(site.get("/plain?verbose&tag=a&id=3&id%5B%5D=4").body())
        .isEqualTo("true [a] [3] [4]");
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // The bodies are a few bytes long.
  private static HttpServletRequest reading(HttpServletRequest request, InputStream in) {
    return new HttpServletRequestWrapper(request) {
      @Override
      public ServletInputStream getInputStream() {
        return new ServletInputStream() {
          @Override
          public int read() throws IOException {
            return in.read();
          }

          @Override
          public boolean isFinished() {
            return false;
          }

          @Override
          public boolean isReady() {
            return true;
          }

          @Override
          public void setReadListener(ReadListener listener) {}
        };
      }
    };
  }

  @Test
  void aCompressedBodyIsRefusedUnlessAWrapperHasDecodedIt() throws Exception {
    Site site =
        site()
            .filter(
                "wrap",
                (any, response, chain) -> {
                  HttpServletRequest request = (HttpServletRequest) any;
                  chain.doFilter(
                      switch (request.getQueryString()) {
                        case "plain" -> new HttpServletRequestWrapper(request);
                        case "copying" -> reading(request, request.getInputStream());
                        case "decoding" ->
                            reading(request, new GZIPInputStream(request.getInputStream()));
                        default -> request;
                      },
                      response);
                })
            .install(app().controller(Texts.class))
            .start();
    String text = "é".repeat(100);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_8));
    }

    for (String wrapper : List.of("none", "plain", "copying", "decoding")) {
      try (Connection connection = site.connect()) {
        connection
            .send(
                "POST",
                "/text?" + wrapper,
                "Content-Encoding: gzip",
                "Content-Length: " + zipped.size())
            .write(zipped.toByteArray());
        if (wrapper.equals("decoding")) {
          assertThat(connection.read().body()).isEqualTo(text);
        } else {
          assertThat(connection.read().problem())
              .isEqualTo("415 The body must be sent with no Content-Encoding.");
        }
      }
    }
  }
}
