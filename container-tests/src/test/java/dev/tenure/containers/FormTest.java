package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Patch;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Put;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormTest extends ContainerTest {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String MULTIPART = "multipart/form-data; boundary=\"x-x\"";
  private static final String TEXT = "é 漢字 😀";

  record Signup(String name, Optional<Integer> age, boolean terms) {}

  static class Forms {
    @Post("/echo")
    @Put("/echo")
    @Patch("/echo")
    String echo(@FormParam String text, @QueryParam("text") Optional<String> query) {
      return text + query.map(value -> " ?" + value).orElse("");
    }

    @Post("/signup")
    String signup(@FormParam Signup signup) {
      return signup.toString();
    }

    @Post("/also")
    String also(@FormParam String text, HttpServletRequest request) {
      return (request instanceof Marked)
          + " "
          + Arrays.toString(request.getParameterValues("text"))
          + " "
          + request.getParameterMap().keySet();
    }

    @Post("/files")
    String files(@FormParam Part[] file) {
      return Arrays.stream(file).map(Part::getSubmittedFileName).toList().toString();
    }

    @Post("/parts")
    String parts(HttpServletRequest request) throws IOException, ServletException {
      return request.getParts().size()
          + " "
          + request.getPart("file").getSubmittedFileName()
          + " "
          + request.getParameter("text");
    }

    @Post("/raw")
    String raw(HttpServletRequest request) throws IOException {
      return request.getParameter("q") + " " + request.getInputStream().readAllBytes().length;
    }

    @Post("/forward")
    void forward(@FormParam String text, HttpServletRequest request, HttpServletResponse response)
        throws Exception {
      request.getRequestDispatcher("/echo").forward(request, response);
    }

    @Post("/upload")
    String upload(
        @FormParam String text,
        @FormParam Part file,
        @FormParam List<Part> more,
        @FormParam Optional<Part> none)
        throws IOException {
      String bytes = HexFormat.of().formatHex(file.getInputStream().readAllBytes());
      return String.join(
          "|",
          text,
          file.getSubmittedFileName(),
          file.getContentType(),
          bytes,
          "" + more.size(),
          "" + none.isPresent());
    }
  }

  static class Marked extends HttpServletRequestWrapper {
    Marked(HttpServletRequest request) {
      super(request);
    }
  }

  private WebApp.Builder forms() {
    return app().controller(Forms.class);
  }

  private static byte[] encoded(String text, Charset charset) {
    return ("text=" + URLEncoder.encode(text, charset)).getBytes(US_ASCII);
  }

  private static byte[] multipart(String... parts) {
    StringBuilder body = new StringBuilder();
    for (String part : parts) {
      body.append("--x-x\nContent-Disposition: form-data; ").append(part).append('\n');
    }
    return body.append("--x-x--\n").toString().replace("\n", "\r\n").getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void formsReadTheSameWhetherOrNotAFilterAskedFirst(boolean filterAsks) throws Exception {
    Site site =
        site()
            .filter(
                "csrf",
                (request, response, chain) -> {
                  if (filterAsks) {
                    request.getParameter("token");
                  }
                  chain.doFilter(request, response);
                })
            .install(forms())
            .start();

    for (String verb : List.of("POST", "PUT", "PATCH")) {
      assertThat(site.send(verb, "/echo", FORM, encoded(TEXT, UTF_8)).body()).isEqualTo(TEXT);
      assertThat(
              site.send(verb, "/echo?text=%C3%A9", FORM + ";charset=UTF-8", encoded(TEXT, UTF_8))
                  .body())
          .isEqualTo(TEXT + " ?é");
      assertThat(
              site.send(
                      verb, "/echo", FORM + "; charset=\"ISO-8859-1\"", encoded("éÃ©", ISO_8859_1))
                  .body())
          .isEqualTo("éÃ©");
      assertThat(site.send(verb, "/echo", FORM, encoded("Ã©", UTF_8)).body()).isEqualTo("Ã©");
      assertThat(site.send(verb, "/echo", FORM, encoded("é", ISO_8859_1)).status()).isEqualTo(400);
      assertThat(site.send(verb, "/echo", FORM, "text=%zz".getBytes(UTF_8)).status())
          .isIn(400, filterAsks && Host.isUndertow() ? 500 : 400);
    }
    assertThat(site.form("/echo?text=a", "other=1").problem())
        .isEqualTo("400 [text] The form field 'text' is missing; it must be text.");
    assertThat(site.send("POST", "/echo", MULTIPART, multipart("name=text\n\n" + TEXT)).body())
        .isEqualTo(TEXT);
  }

  @Test
  void otherSpellingsOfAFormReadLikeACleanOne() throws Exception {
    Site site = serve(forms());

    assertThat(site.form("/echo", "text=" + TEXT).body()).isEqualTo(TEXT);
    assertThat(site.form("/echo", "\uFEFFtext=a&").body()).isEqualTo("a");
    assertThat(
            site.send("POST", "/echo", FORM.toUpperCase(Locale.ROOT), "text=é".getBytes(UTF_16))
                .body())
        .isEqualTo("é");
    try (Connection connection = site.connect()) {
      connection.send("POST", "/echo", "Content-Type: " + FORM, "Transfer-Encoding: chunked");
      connection
          .writeChunk("text=%C3".getBytes(UTF_8))
          .writeChunk("%A9".getBytes(UTF_8))
          .writeChunk(new byte[0]);
      assertThat(connection.read().body()).isEqualTo("é");
    }
  }

  @Test
  void aFormPastTheContainersOwnLimitsIsReadInFull() throws Exception {
    String body = "a=1&".repeat(2000) + "pad=" + "x".repeat(3_000_000) + "&text=end";

    assertThat(serve(forms()).form("/echo", body).line()).isEqualTo("200 end");
  }

  @Test
  void aFormThatTheContainerCutShortIsRefused() throws Exception {
    Site site =
        site()
            .filter(
                "csrf",
                (request, response, chain) -> {
                  request.getParameter("token");
                  chain.doFilter(request, response);
                })
            .install(forms())
            .start();
    String many =
        IntStream.range(0, 10_001).mapToObj(i -> "&f" + i + "=1").collect(Collectors.joining());

    // Undertow throws at the filter that asks, before Tenure sees the request.
    assertThat(site.form("/signup", "name=a" + many + "&age=3").status())
        .isIn(Host.isUndertow() ? List.of(500) : List.of(400, 413));
  }

  @Test
  void aRecordBindsFromAFormAsABrowserSendsIt() throws Exception {
    Site site = serve(forms());

    assertThat(site.form("/signup", "name=Ann&age=").body())
        .isEqualTo("Signup[name=Ann, age=Optional.empty, terms=false]");
    assertThat(site.form("/signup", "name=&age=7&terms=on").body())
        .isEqualTo("Signup[name=, age=Optional[7], terms=true]");
  }

  @Test
  void mistakesInAFormAreNamed() throws Exception {
    Site site = serve(forms());

    assertThat(site.form("/echo", "text=%E9").problem())
        .isEqualTo("400 [text] The form field 'text' is not valid UTF-8.");
    assertThat(site.json("/echo", "{}").problem())
        .isEqualTo(
            "415 The body must be a form: application/x-www-form-urlencoded or multipart/form-data.");
    assertThat(site.send("POST", "/echo", FORM + ";charset=nope", encoded("a", UTF_8)).problem())
        .isEqualTo("415 The declared charset is not supported. Send UTF-8.");
    assertThat(site.send("POST", "/echo").problem())
        .isEqualTo("400 [text] The form field 'text' is missing; it must be text.");
  }

  @Test
  void theRequestStillHasItsParametersAfterBinding() throws Exception {
    Site plain = serve(forms());
    Site wrapped =
        site()
            .at("/w")
            .filter(
                "wrap",
                (request, response, chain) ->
                    chain.doFilter(new Marked((HttpServletRequest) request), response))
            .install(forms())
            .start();

    assertThat(plain.form("/also?text=q", "text=f&b=1").body()).isEqualTo("false [q, f] [text, b]");
    assertThat(wrapped.form("/also?text=q", "text=f&b=1").body())
        .isEqualTo("true [q, f] [text, b]");
    assertThat(plain.form("/forward", "text=f").body()).isEqualTo("f");
    assertThat(wrapped.form("/forward", "text=f").body()).isEqualTo("f");
  }

  @Test
  void aBodyThatAFilterSwallowedIsTheServersFault() throws Exception {
    Site site =
        site()
            .filter(
                "log",
                (request, response, chain) -> {
                  request.getInputStream().readAllBytes();
                  chain.doFilter(request, response);
                })
            .install(forms())
            .start();

    assertThat(site.form("/signup", "name=a").status()).isEqualTo(500);
    assertThat(site.form("/signup?a=1", "name=a").status()).isEqualTo(500);
    assertThat(logs.errors())
        .contains("The request's body was read before its route could bind it.");
  }

  @Test
  void uploadsBindToParts() throws Exception {
    byte[] body =
        multipart(
            "name=\"text\"\n\n" + TEXT,
            "name=\"file\"; filename=\"é;\\\"a.txt\"\ncontent-type: image/png\n\n\0\n--x\n",
            "name=\"more\"; filename=\"a\"\n\n",
            "name=\"more\"; filename=\"b\"\n\nb",
            "name=\"none\"; filename=\"\"\nContent-Type: application/octet-stream\n\n");

    assertThat(serve(forms()).send("POST", "/upload", MULTIPART, body).body())
        .isEqualTo(TEXT + "|é;\"a.txt|image/png|000d0a2d2d780d0a|2|false");
  }

  @Test
  void mistakesInAnUploadAreNamed() throws Exception {
    Site site = serve(forms());
    byte[] onlyText = multipart("name=text\n\na");

    assertThat(site.send("POST", "/upload", MULTIPART, onlyText).problem())
        .isEqualTo("400 [file] The form field 'file' is missing; it must be a file.");
    assertThat(site.form("/upload", "text=a&file=a.txt").problem())
        .isEqualTo(
            "415 [file] The form field 'file' is a file, so the body must be multipart/form-data.");
    assertThat(
            site.send("POST", "/echo", MULTIPART, multipart("name=text; filename=a\n\na"))
                .problem())
        .isEqualTo("400 [text] The form field 'text' must be text, not a file.");
    assertThat(site.send("POST", "/echo", "multipart/form-data", onlyText).problem())
        .isEqualTo(
            "400 The multipart form is malformed: its Content-Type needs a boundary of 1 to 70 characters.");
    for (int length = 1; length < onlyText.length - 2; length++) {
      assertThat(site.send("POST", "/echo", MULTIPART, Arrays.copyOf(onlyText, length)).problem())
          .startsWith("400 The multipart form is malformed: ");
    }
  }

  @Test
  void fileNamesReadAsTheirOwnersTypedThem() throws Exception {
    byte[] body =
        multipart(
            "name=\"file[]\"; filename=\"12%22 disc 100%25.txt\"\n\na",
            "name=\"file[]\"; filename*=utf-8''%C3%A9+.txt\n\nb",
            "name=\"file[]\"; filename=\"e.txt\"; filename*=ISO-8859-1'fr'%E9.txt\n\nc",
            "name=\"file[]\"; filename=\"end\\\"\n\nd");
    byte[] marked = ("\uFEFF" + new String(body, UTF_8)).getBytes(UTF_8);
    Site site = serve(forms());

    for (byte[] sent : List.of(body, marked)) {
      assertThat(site.send("POST", "/files", MULTIPART, sent).body())
          .isEqualTo("[12\" disc 100%25.txt, é+.txt, é.txt, end\\]");
    }
  }

  @Test
  void aFormMayNameItsOwnCharset() throws Exception {
    Site site = serve(forms());
    Charset windows = Charset.forName("windows-1252");
    byte[] parts =
        new String(
                multipart(
                    "name=text\n\n€", "name=file; filename=\"é\"\n\na", "name=_charset_\n\ncp1252"),
                UTF_8)
            .getBytes(windows);

    assertThat(site.form("/echo", "text=%80&_charset_=windows-1252").body()).isEqualTo("€");
    assertThat(site.form("/echo", "text=%C3%A9&_charset_=").body()).isEqualTo("é");
    assertThat(site.form("/echo", "text=a&_charset_=nope").status()).isEqualTo(415);
    assertThat(site.send("POST", "/parts", MULTIPART, parts).body()).isEqualTo("3 é €");
  }

  @Test
  void aHandlerWithNoFormParameterCanAskForThePartsOrReadTheBody() throws Exception {
    Site site =
        serve(
            forms()
                .post(
                    "/lambda",
                    (request, response) -> {
                      int count = request.getParts().size();
                      response.getWriter().print(count);
                    }));
    byte[] body = multipart("name=text\n\nhi", "name=file; filename=a.txt\n\na");

    assertThat(site.send("POST", "/parts", MULTIPART, body).body()).isEqualTo("2 a.txt hi");
    assertThat(site.send("POST", "/lambda", MULTIPART, body).body()).isEqualTo("2");
    assertThat(site.send("POST", "/raw?q=1", MULTIPART, body).body()).isEqualTo("1 " + body.length);
    assertThat(site.send("POST", "/lambda", MULTIPART, Arrays.copyOf(body, 20)).problem())
        .startsWith("400 The multipart form is malformed: ");
  }
}
