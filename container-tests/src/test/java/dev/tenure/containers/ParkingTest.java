package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Filters;
import dev.tenure.containers.script.Spelling;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request that waits for a stage gets its result, whatever its path and its wrappers. */
class ParkingTest extends ContainerTest {
  static class Stages {
    @Get("/ready")
    String ready() {
      return "ready";
    }

    @Get("/stage")
    CompletionStage<String> stage(Ledger.Probe probe) {
      return named("result");
    }

    @Get("/named/{name}")
    CompletionStage<String> named(@PathParam String name) {
      return PendingStage.of(name);
    }

    @Get("/failing/{name}")
    CompletionStage<Integer> failing(@PathParam String name) {
      return named(name).thenApply(Integer::valueOf);
    }

    @Get("/started")
    CompletionStage<String> started(HttpServletRequest request, Ledger.Probe probe) {
      request.startAsync();
      return CompletableFuture.completedFuture("result");
    }
  }

  private WebApp.Builder stages() {
    return app().controller(Stages.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everySpellingThatReachesARouteReachesItsStagesResult(boolean wrapped) throws Exception {
    WebApp.Builder app = wrapped ? stages().filter(Mapping.of("/*"), Filters::disguise) : stages();
    Site site = site().at("/app").install(app).start();

    for (Spelling spelling : Spelling.values()) {
      try (Connection plain = site.connect().send("GET", spelling.of("/app", "/ready"));
          Connection staged = site.connect().send("GET", spelling.of("/app", "/stage"))) {
        int status = plain.read().status();
        Answer answer = staged.read();
        assertThat(answer.status()).as(spelling.name()).isEqualTo(status);
        assertThat(answer.body().equals("result")).isEqualTo(status == 200);
      }
    }
    assertThat(site.get("/named/%C3%A9%20+%3F%23").line()).isEqualTo("200 é +?#");
    assertThat(ledger.endings()).hasSizeGreaterThan(2).containsOnly("committed");
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void anErrorHandlerOfAStageSeesThePathAndTheQuery() throws Exception {
    Site site =
        serve(
            stages()
                .onError(
                    NumberFormatException.class,
                    (e, request, response) ->
                        response
                            .getWriter()
                            .print(
                                WebApp.pathParam(request, "name")
                                    + " "
                                    + request.getParameter("q")
                                    + " "
                                    + request.getQueryString())));

    assertThat(site.get("/failing/x?q=1").line()).isEqualTo("500 x 1 q=1");
  }

  @Test
  void aWrapperThatRefusesAsyncStillGetsTheResult() throws Exception {
    Site site =
        site()
            .filter(
                "refuse",
                (request, response, chain) ->
                    chain.doFilter(
                        new HttpServletRequestWrapper((HttpServletRequest) request) {
                          @Override
                          public AsyncContext startAsync(ServletRequest in, ServletResponse out) {
                            throw new UnsupportedOperationException();
                          }
                        },
                        response))
            .install(stages())
            .start();

    assertThat(site.get("/stage").line()).isEqualTo("200 result");
  }

  @Test
  void aStageEndsARequestThatItsHandlerHadMadeAsync() throws Exception {
    try (Connection connection = serve(stages()).connect()) {
      assertThat(connection.send("GET", "/started").read().line()).isEqualTo("200 result");
      assertThat(ledger.endings()).containsExactly("committed");
    }
  }
}
