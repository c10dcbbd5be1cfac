package dev.tenure.containers;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FailureTest extends ContainerTest {
  static class Conflict extends RuntimeException {}

  static final class Duplicate extends Conflict {}

  static final class NotSignedIn extends Exception {}

  record CurrentUser(String name) {}

  static class Work {
    @Get("/ok")
    String ok(Probe probe) {
      return "result";
    }

    @Get("/commit-fails")
    Reply commitFails(Probe probe) {
      probe.commitFailure = new SQLException("disk full");
      return Reply.created("/x", "result");
    }

    @Get("/me")
    String me(Probe probe, CurrentUser user) {
      return user.name;
    }

    @Get("/declines")
    Reply declines(Probe probe, Scope scope) {
      scope.fail(new Conflict());
      return Reply.status(409).body("declined");
    }

    @Get("/unwritable")
    Object unwritable(Probe probe) {
      return new Unwritable();
    }
  }

  public static class Unwritable {
    public String getValue() {
      throw new Conflict();
    }
  }

  private WebApp.Builder work() {
    return app()
        .controller(Work.class)
        .wiring(
            b ->
                b.bind(CurrentUser.class)
                    .toFactory(
                        () -> {
                          throw new NotSignedIn();
                        }));
  }

  private static Handler throwing(Throwable failure) {
    return (request, response) -> {
      Probe.of(request);
      response.setHeader("ETag", "\"1\"");
      response.setHeader("X-Kept", "1");
      response.getWriter().print("partial");
      if (failure instanceof Error error) {
        throw error;
      }
      throw (Exception) failure;
    };
  }

  @Test
  void theCommitComesBeforeTheResult() throws Exception {
    List<Boolean> written = new CopyOnWriteArrayList<>();
    Site site =
        serve(
            work()
                .wiring(
                    b ->
                        b.extend(Probe.class)
                            .onSuccess(
                                probe ->
                                    written.add(
                                        WebApp.scope(probe.request)
                                            .resolve(HttpServletResponse.class)
                                            .isCommitted()))));

    assertThat(site.get("/ok").line()).isEqualTo("200 result");
    assertThat(written).containsExactly(false);
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aFailedCommitIsA500WithNothingOfTheResult() throws Exception {
    Answer answer = serve(work()).get("/commit-fails");

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.header("Location")).isNull();
    assertThat(answer.body()).doesNotContain("result");
    assertThat(ledger.endings()).containsExactly("SQLException");
  }

  @Test
  void aFailedCommitCanBeMapped() throws Exception {
    Site site =
        serve(
            work()
                .onError(
                    SQLException.class,
                    (e, request, response) -> response.getWriter().print(e.getMessage())));

    assertThat(site.get("/commit-fails").line()).isEqualTo("500 disk full");
  }

  @Test
  void aMappedExceptionIsStillAFailureAndTheNearestHandlerAnswers() throws Exception {
    Site site =
        serve(
            app()
                .get("/x", throwing(new Duplicate()))
                .onError(Exception.class, (e, request, response) -> response.setStatus(418))
                .onError(
                    Conflict.class,
                    (e, request, response) -> {
                      response.setStatus(409);
                      response.getOutputStream().print(Probe.of(request).state());
                    }));

    Answer answer = site.get("/x");

    assertThat(answer.line()).isEqualTo("409 open");
    assertThat(answer.header("ETag")).isNull();
    assertThat(answer.header("X-Kept")).isEqualTo("1");
    assertThat(ledger.endings()).containsExactly("Duplicate");
  }

  @Test
  void aFactorysExceptionIsMappedAndWhatWasBuiltIsClosed() throws Exception {
    Site site =
        serve(work().onError(NotSignedIn.class, (e, request, response) -> response.setStatus(401)));

    assertThat(site.get("/me").status()).isEqualTo(401);
    assertThat(ledger.endings()).containsExactly("NotSignedIn");
  }

  @Test
  void anUnmappedExceptionReachesTheContainersPageForItsType() throws Exception {
    Site site =
        site()
            .webXml(
                "<error-page><exception-type>"
                    + NotSignedIn.class.getName()
                    + "</exception-type><location>/page</location></error-page>")
            .install(
                work()
                    .get("/x", throwing(new NotSignedIn()))
                    .get("/page", (request, response) -> response.getWriter().print("page")))
            .start();

    assertThat(site.get("/me").line()).isEqualTo("500 page");
    assertThat(site.get("/x").line()).isEqualTo("500 page");
  }

  @Test
  void aHandlerAndAnErrorHandlerCanThrowAStatus() throws Exception {
    Site site =
        serve(
            app()
                .get("/own", throwing(new StatusException(429, "Slow <down>\n")))
                .get("/x", throwing(new Conflict()))
                .onError(
                    Conflict.class,
                    (e, request, response) -> {
                      throw new StatusException(409, "Taken.");
                    }));

    assertThat(site.get("/own").problem()).isEqualTo("429 Slow <down>\n");
    assertThat(site.get("/x").problem()).isEqualTo("409 Taken.");
    assertThat(ledger.endings()).containsExactly("StatusException", "Conflict");
  }

  @Test
  void theCauseOfAServerStatusIsLoggedAndNotSent() throws Exception {
    Site site =
        serve(
            app()
                .get(
                    "/x",
                    throwing(
                        new StatusException(
                            502, "No upstream.", null, new SQLException("refused")))));

    assertThat(site.get("/x").problem()).isEqualTo("502 No upstream.");
    assertThat(logs.errors()).contains("A route answered 502.", "SQLException: refused");
  }

  @Test
  void aHandlerForStatusExceptionsReplacesTheProblem() throws Exception {
    Site site =
        serve(
            app()
                .get("/x", throwing(StatusException.badField("to", "Blank.")))
                .onError(
                    StatusException.class,
                    (e, request, response) -> response.getWriter().print(e.field().orElseThrow())));

    assertThat(site.get("/x").line()).isEqualTo("400 to");
  }

  @Test
  void anErrorHandlerThatThrowsLosesNeitherException() throws Exception {
    Site site =
        serve(
            app()
                .get("/x", throwing(new Conflict()))
                .onError(
                    Conflict.class,
                    (e, request, response) -> {
                      throw new SQLException("second");
                    }));

    assertThat(site.get("/x").status()).isEqualTo(500);
    assertThat(logs.errors()).contains("second", "Conflict");
    assertThat(ledger.endings()).containsExactly("Conflict");
  }

  @Test
  void anErrorClosesTheScopeToo() throws Exception {
    assertThat(serve(app().get("/x", throwing(new StackOverflowError()))).get("/x").status())
        .isEqualTo(500);
    assertThat(ledger.endings()).containsExactly("StackOverflowError");
  }

  @Test
  void aHandlerCanFailItsScopeAndStillAnswer() throws Exception {
    assertThat(serve(work()).get("/declines").line()).isEqualTo("409 declined");
    assertThat(ledger.endings()).containsExactly("Conflict");
  }

  @Test
  void aResultThatCannotBeWrittenDoesNotUndoTheCommit() throws Exception {
    assertThat(serve(work()).get("/unwritable").status()).isEqualTo(500);
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void closeFailuresAreAllLoggedAndStopNothing() throws Exception {
    AtomicInteger closes = new AtomicInteger();
    Wiring three =
        b -> {
          for (String name : List.of("first", "quiet", "third")) {

            b.contribute(AutoCloseable.class)
                .toFactory(
                    () ->
                        () -> {
                          closes.incrementAndGet();
                          if (!name.equals("quiet")) {
                            throw new IOException(name + " would not close");
                          }
                        })
                .in(PER_HTTP_REQUEST);
          }
        };
    Site site =
        serve(
            app()
                .wiring(three)
                .get(
                    "/x",
                    (request, response) ->
                        WebApp.scope(request).resolve(new Key<List<AutoCloseable>>() {})));

    assertThat(site.get("/x").status()).isEqualTo(200);
    assertThat(site.get("/x").status()).isEqualTo(200);
    awaitIdle(site);
    assertThat(closes).hasValue(6);
    assertThat(logs.errors())
        .contains(
            "Closing the scope of a request for /x failed.",
            "first would not close",
            "third would not close");
  }

  @Test
  void anErrorPageGetsAnOpenScopeAndNeverCommits() throws Exception {
    Site site =
        site()
            .errorPage("/page")
            .install(
                app()
                    .get("/throw", throwing(new Conflict()))
                    .post(
                        "/deny",
                        (request, response) -> {
                          Probe.of(request);
                          response.sendError(403);
                        })
                    .get(
                        "/page",
                        (request, response) ->
                            response.getWriter().print(Probe.of(request).state())))
            .start();

    assertThat(site.get("/throw").line()).isEqualTo("500 open");
    assertThat(site.send("POST", "/deny").line()).isEqualTo("403 open");
    assertThat(ledger.endings()).containsExactly("Conflict", "Conflict", "committed", "abandoned");
  }

  @Test
  void anErrorIsNeverCachedAndKeepsTheHeadersThatExplainIt() throws Exception {
    Site site =
        serve(
            app()
                .onError(Conflict.class, (e, request, response) -> response.getWriter().print("no"))
                .get(
                    "/{how}",
                    (request, response) -> {
                      response.setContentLength(1000);
                      response.setHeader("Cache-Control", "public, max-age=86400");
                      response.setHeader("CDN-Cache-Control", "max-age=86400");
                      response.setHeader("Retry-After", "5");
                      response.setHeader("Content-Range", "bytes */12");
                      throw switch (WebApp.pathParam(request, "how")) {
                        case "busy" -> new StatusException(503, "Busy.");
                        case "range" -> new StatusException(416, "Too far.");
                        case "mapped" -> new Conflict();
                        default -> new IllegalStateException();
                      };
                    }));

    Answer busy = site.get("/busy");
    assertThat(busy.problem()).isEqualTo("503 Busy.");
    assertThat(busy.header("Cache-Control")).isEqualTo("no-store");
    assertThat(busy.header("CDN-Cache-Control")).isEqualTo("no-store");
    assertThat(busy.header("Retry-After")).isEqualTo("5");
    assertThat(busy.header("Content-Range")).isNull();
    assertThat(site.get("/range").header("Content-Range")).isEqualTo("bytes */12");
    Answer mapped = site.get("/mapped");
    assertThat(mapped.line()).isEqualTo("500 no");
    assertThat(mapped.header("Cache-Control")).isEqualTo("no-store");
    assertThat(mapped.header("Content-Length")).isIn("2", null);
    assertThat(String.valueOf(site.send("HEAD", "/unmapped").header("Cache-Control")))
        .doesNotContain("max-age");
  }

  @Test
  void anUndeclaredCheckedExceptionAfterAnIncludeDoesNotCommit() throws Exception {
    Site site =
        site()
            .servlet(
                "/plain",
                (request, response) -> {
                  request.getRequestDispatcher("/ok").include(request, response);
                  Site.throwUndeclared(new TimeoutException());
                })
            .install(work())
            .start();

    assertThat(site.get("/plain").status()).isEqualTo(500);
    // The other containers wrap it.
    assertThat(ledger.endings()).singleElement().asString().endsWith("Exception");
  }

  @Test
  void anErrorPageAfterAFlushNeverCommits() throws Exception {
    Site site =
        site()
            .errorPage("/ok")
            .install(
                work()
                    .get(
                        "/x",
                        (request, response) -> {
                          Probe.of(request);
                          response.flushBuffer();
                          throw new Conflict();
                        }))
            .start();

    try (Connection connection = site.connect().send("GET", "/x")) {
      // Only Tomcat shows the page then, by including it.
      await("the page", () -> ledger.probes.size() == (Host.isTomcat() ? 2 : 1));
    }

    assertThat(ledger.endings()).containsOnly("Conflict");
  }
}
