package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class RouteChecksTest {
  interface Transport {}

  private static void assertProblems(WebApp.Builder builder, String... expected) {
    WiringException report = catchThrowableOfType(WiringException.class, builder::check);
    assertThat(
            report.problems().stream()
                .map(problem -> problem.toString().replaceAll("java:\\d+", "java:N") + "\n"))
        .containsExactly(expected);
  }

  private static WebApp.Builder with(Class<?> controller) {
    return WebApp.builder().controller(controller);
  }

  static class Twins {
    @Get("/u/{a}")
    void first(@PathParam String a) {}

    @Get("/u/{b}")
    void second(@PathParam String b) {}
  }

  @Test
  void twoRoutesOfOneShapeConflict() {
    assertProblems(
        with(Twins.class).get("/u/{c}", (request, response) -> {}),
        """
        [route-conflict] Two routes answer GET /u/{a}.
             GET /u/{a} -> Twins.first(String)
             GET /u/{b} -> Twins.second(String)
           Remove one, or change its verb or a literal segment.
        """,
        """
        [route-conflict] Two routes answer GET /u/{a}.
             GET /u/{a} -> Twins.first(String)
             GET /u/{c} -> the lambda at RouteChecksTest.java:N
           Remove one, or change its verb or a literal segment.
        """);
  }

  static class SendController {
    void send(Transport transport) {}

    void retry() {}

    void retry(Transport transport) {}
  }

  @Test
  void aRouteAsDataNeedsExactlyOneMethodOfItsName() {
    assertProblems(
        with(SendController.class)
            .route("POST", "/a", SendController.class, "sned")
            .route("POST", "/b", SendController.class, "retry"),
        """
        [route-method] The controller SendController has no routes.
           Mark its handlers with @Get, @Post or another annotation of dev.tenure.servlet.
        """,
        """
        [route-method] POST /a names SendController.sned, which does not exist.
           Use one of: retry, send.
        """,
        """
        [route-method] POST /b names SendController.retry, which is overloaded.
             SendController.retry()
             SendController.retry(Transport)
           Rename one, or annotate the one to call and use controller().
        """);
  }

  @Test
  void routeAndWiringProblemsComeInOneReport() {
    WebApp.Builder builder =
        WebApp.builder()
            .route("POST", "/send", SendController.class, "send")
            .get("ping", (request, response) -> {});

    WiringException report = catchThrowableOfType(WiringException.class, builder::build);

    assertThat(report.problems())
        .extracting(Problem::code)
        .containsExactlyInAnyOrder("missing", "route-path");
    assertThat(report).hasMessageContaining("POST /send -> Transport");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "users | does not start with a slash",
        "/a//b | has an empty segment",
        "/users/:id | has the segment :id, which is neither a literal nor a variable",
        "/files/* | has the segment *, which is neither a literal nor a variable",
        "/{name}.json | has the segment {name}.json, which is neither a literal nor a variable",
        "/{id:[0-9]+} | has the segment {id:[0-9]+}, which is neither a literal nor a variable",
        "/a%20b | has the segment a%20b, which is neither a literal nor a variable",
        "/{*rest}/more | goes on after {*rest}",
        "/{a}/{a} | names a variable twice"
      })
  void aPathThatCouldNeverMatchAsMeantIsRefused(String path, String flaw) {
    assertProblems(
        WebApp.builder().get(path, (request, response) -> {}),
        """
        [route-path] The path %s %s.
             the lambda at RouteChecksTest.java:N
           Write decoded literals and variables between slashes, as in /users/{id}/files/{*rest}.
        """
            .formatted(path, flaw));
  }

  @Test
  void aVerbAUrlPatternAndASecondErrorHandlerAreChecked() {
    assertProblems(
        WebApp.builder()
            .onError(IOException.class, (e, request, response) -> {})
            .onError(IOException.class, (e, request, response) -> {})
            .servlet("reports", Plain.class)
            .route("/x", "GET", (request, response) -> {}),
        """
        [duplicate] IOException has two error handlers.
             the second at RouteChecksTest.java:N
           Remove one of the onError calls.
        """,
        """
        [route-path] "/X" is not an HTTP method.
             the lambda at RouteChecksTest.java:N
           Write one word, such as GET.
        """,
        """
        [route-path] The URL pattern reports of Plain is not a servlet mapping.
             mapped at RouteChecksTest.java:N
           Write an exact path, a prefix such as /reports/*, or an extension such as *.pdf.
        """);
  }

  static class Plain extends HttpServlet {}

  record Filters(List<Transport> transports) {}

  static class Faulty {
    @Get("/a/{id}")
    void a(@PathParam("di") long id) {}

    @Get("/b")
    void b(@QueryParam Filters filters, @QueryParam @DefaultValue("many") short limit) {}

    @Post("/c")
    void c(@Body String body, @FormParam String field, @QueryParam @HeaderParam String both) {}
  }

  @Test
  void everyParameterThatCannotBeReadIsReported() {
    assertProblems(
        with(Faulty.class),
        """
        [route-variable] GET /a/{id} has no variable {di}.
             GET /a/{id} -> parameter 1 of Faulty.a(long)
           Add it to the path, or use one of: id.
        """,
        """
        [route-parameter] Nothing converts 'transports' of GET /b to Transport.
             GET /b -> component transports of Filters
           Register a conversion with WebApp.Builder.converter.
        """,
        """
        [route-parameter] The default "many" of 'limit' does not convert.
             GET /b -> parameter 2 of Faulty.b(Filters, short)
           Make it a whole number from -32768 to 32767.
        """,
        """
        [route-parameter] POST /c would read its body twice.
             POST /c -> parameter 2 of Faulty.c(String, String, String)
           Take one @Body, or else any number of @FormParam.
        """,
        """
        [route-parameter] A parameter of POST /c has 2 sources.
             POST /c -> parameter 3 of Faulty.c(String, String, String)
           Give it one of @PathParam, @QueryParam, @FormParam, @HeaderParam, @CookieParam and @Body.
        """);
  }

  @Test
  void anUnnamedParameterWithoutTheCompilerFlagGetsBothRemedies(@TempDir Path classes)
      throws Exception {
    Path source =
        Files.writeString(
            classes.resolve("Bare.java"),
            """
            import dev.tenure.servlet.*;
            public class Bare { @Get("/x") public void x(@QueryParam int count) {} }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      assertProblems(
          with(loader.loadClass("Bare")),
          """
          [route-parameter] A parameter of GET /x has no name.
               GET /x -> parameter 1 of Bare.x(int)
             Put the name in its annotation, or compile with javac -parameters.
          """);
    }
  }

  @Singleton
  record Cached(HttpServletRequest request) {
    @Get("/x")
    void x() {}
  }

  static class Holder extends HttpServlet {
    Holder(HttpServletResponse response) {}
  }

  record Meter(HttpServletRequest request) implements RequestListener {}

  @Test
  void nothingThatOutlivesARequestMayHoldIt() {
    for (WebApp.Builder builder :
        List.of(
            with(Cached.class),
            WebApp.builder().servlet("/x", Holder.class),
            WebApp.builder().wiring(b -> b.bind(RequestListener.class).to(Meter.class)))) {
      assertThat(catchThrowableOfType(WiringException.class, builder::check).problems())
          .extracting(Problem::code)
          .containsExactly("captive");
    }
  }

  static class Junk {
    @Get("/a")
    Future<String> a() {
      return null;
    }

    @Get("/b")
    Optional<CompletionStage<String>> b() {
      return Optional.empty();
    }

    @Get("/d")
    Map<String, List<CompletableFuture<String>>> d() {
      return Map.of();
    }

    @Get("/e")
    Optional<Part> e() {
      return Optional.empty();
    }

    @Get("/c")
    Callable<String> c() {
      return () -> "";
    }
  }

  @Test
  void aResultThatNothingWritesIsRefused() {
    String problem =
        """
        [route-result] GET /%s returns a %s, which nothing writes.
             GET /%1$s -> Junk.%1$s()
           Return the value, one CompletionStage of it, an InputStream or an EventStream; or register a writer with WebApp.Builder.writer.
        """;

    assertProblems(
        with(Junk.class).writer(Callable.class, (task, to) -> to.write(task.call())),
        problem.formatted("a", "Future<String>"),
        problem.formatted("b", "Optional<CompletionStage<String>>"),
        problem.formatted("d", "Map<String, List<CompletableFuture<String>>>"),
        problem.formatted("e", "Optional<Part>"));
  }

  static class NoWayIn {
    public final int a;

    NoWayIn(int a, int b) {
      this.a = a + b;
    }
  }

  record Parcel(Optional<String> note, List<Transport> by) {}

  static class Unreadable {
    @Post("/a")
    void a(@Body NoWayIn body) {}

    @Post("/b")
    void b(@Body List<Transport> body) {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Cat.class))
  interface Pet {}

  record Cat(Pet friend, List<Pet> others, Map<String, Pet> named, Optional<Pet> best)
      implements Pet {}

  interface Code {
    @JsonCreator
    static Code of(String text) {
      return new Code() {};
    }
  }

  static class Bean {
    public Cat cat;
    public Code code;
    public Object any;
    public JsonNode tree;
    public Instant at;
    public URI link;
    public CharSequence text;
    public Number count;
    public Bean[] children;
  }

  static class Bodies {
    @Post("/a")
    void a(@Body Map<String, List<Pet>> body) {}

    @Post("/b")
    void b(@Body Bean body) {}

    @Post("/c")
    void c(@Body Parcel body) {}

    @Post("/d")
    void d(@Body Code body) {}
  }

  @Test
  void aBodyThatJacksonCannotConstructIsRefusedAndSuchAFieldIsAWarning() {
    String problem =
        """
        [route-parameter] The body of POST /%s cannot be read: Jackson cannot construct %s.
             POST /%1$s -> parameter 1 of %s
           Make it a record, or give it a constructor with no parameters, a @JsonCreator or @JsonTypeInfo; or register a reader with WebApp.Builder.bodyReader.
        """;

    assertProblems(
        with(Unreadable.class),
        problem.formatted("a", "NoWayIn", "Unreadable.a(NoWayIn)"),
        problem.formatted("b", "Transport", "Unreadable.b(List)"));
    assertThat(with(Bodies.class).check().warnings())
        .map(warning -> warning + "\n")
        .containsExactly(problem.formatted("c", "Transport", "Bodies.c(Parcel)"));
  }

  record Order(@DefaultValue("many") int count) {}

  static class Orders {
    @Post("/a")
    void a(@Body Order body) {}
  }

  @Test
  void aBodysDefaultThatDoesNotConvertIsRefused() {
    assertProblems(
        with(Orders.class),
        """
        [route-parameter] The body of POST /a cannot be read: The default "many" of 'count' does not convert; make it a whole number from -2147483648 to 2147483647.
             POST /a -> parameter 1 of Orders.a(Order)
           Correct the class; or register a reader with WebApp.Builder.bodyReader.
        """);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface User {}

  @interface Forgotten {}

  record NameReader(Transport transport) implements ParameterReader<String> {
    @Override
    public String read(Source from) {
      return "";
    }
  }

  @Singleton
  record CachedWriter(HttpServletRequest request) implements ResultWriter<Object> {
    @Override
    public void write(Object value, Destination to) {}
  }

  @Test
  void theDependenciesOfWritersReadersAndConvertersAreChecked() {
    Map.of(
            WebApp.builder().reader(User.class, NameReader.class), "missing",
            WebApp.builder().bodyReader(String.class, NameReader.class), "missing",
            WebApp.builder().converter(int.class, "x", Transport.class, (by, text) -> 1), "missing",
            WebApp.builder().writer(Object.class, CachedWriter.class), "captive")
        .forEach(
            (builder, code) ->
                assertThat(catchThrowableOfType(WiringException.class, builder::check).problems())
                    .extracting(Problem::code)
                    .containsExactly(code));
  }

  static class Mistyped {
    @Get("/a")
    void a(@User long id, @User Optional<CharSequence> name) {}
  }

  @Test
  void aWriterOrReaderThatCouldNeverWorkIsRefused() {
    assertProblems(
        with(Mistyped.class)
            .wiring(b -> b.bind(Transport.class).toInstance(new Transport() {}))
            .reader(User.class, NameReader.class)
            .reader(Forgotten.class, context -> "")
            .reader(Body.class, context -> "")
            .writer(Reply.class, (reply, to) -> {}),
        """
        [route-parameter] NameReader reads String, but GET /a takes long.
             GET /a -> parameter 1 of Mistyped.a(long, Optional)
           Change the parameter's type, or register another reader.
        """,
        """
        [route-parameter] @Forgotten has a reader, but is not kept at run time.
             registered at RouteChecksTest.java:N
           Mark it with @Retention(RUNTIME).
        """,
        """
        [route-parameter] @Body cannot be given another reader.
             registered at RouteChecksTest.java:N
           Use bodyReader or converter for a type, or an annotation of your own.
        """,
        """
        [route-result] A writer for Reply would never run, since Tenure unwraps it.
             registered at RouteChecksTest.java:N
           Register the writer for the type inside.
        """);
  }
}
