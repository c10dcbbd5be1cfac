package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.Filter;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** Requests that end before their work does, or whose answer is written before their commit. */
class EarlyEndTest extends ContainerTest {
  static class Routes {
    @Get("/stage")
    CompletionStage<String> stage(Probe probe) {
      return new CompletableFuture<>();
    }

    @Get("/save")
    String save(@QueryParam boolean fails, Probe probe) {
      probe.commitFailure = fails ? new IllegalStateException("The disk is full.") : null;
      return "saved";
    }
  }

  private WebApp.Builder routes() {
    return app().controller(Routes.class);
  }

  @Test
  void aTimeoutEndsTheConnectionSoThatLateWorkMeetsNoOtherRequest() throws Exception {
    Site site = serve(routes().asyncTimeout(Duration.ofMillis(20)));

    Answer answer = site.get("/stage");
    assertThat(answer.status()).isEqualTo(503);
    assertThat(answer.header("Connection")).isEqualTo("close");
    assertThat(site.get("/save").header("Connection")).isNotEqualTo("close");
  }

  @Test
  void aFailedCommitAfterAnIncludeReplacesThePageThatHasNotBeenSent() throws Exception {
    Site site =
        site()
            .servlet(
                "/page",
                (request, response) ->
                    request.getRequestDispatcher("/save?fails").include(request, response))
            .install(routes())
            .start();

    assertThat(site.get("/page").problem()).isEqualTo("500 The request could not be completed.");
    assertThat(logs.errors()).contains("The disk is full.");
  }

  @Test
  void behindAFilterThatStartsAndCompletesAsyncNoAnswerHidesALostCommit() throws Exception {
    Filter completing =
        (request, response, chain) -> {
          AsyncContext async = request.startAsync();
          chain.doFilter(request, response);
          try {
            async.complete();
          } catch (IllegalStateException answered) {
            // Tenure completes a request that it has answered with an error.
          }
        };
    Site site =
        serve(
            routes()
                .onError(
                    IllegalStateException.class, (e, request, response) -> response.setStatus(409))
                .filter(Mapping.of("/*"), completing));

    assertThat(site.get("/save").line()).isEqualTo("200 saved");
    assertThat(site.get("/save?fails").line()).isEqualTo("409");
    site.get("/stage");

    assertThat(ledger.endings())
        .containsExactly("committed", "IllegalStateException", "CancellationException");
    assertThat(logs.errors())
        .contains(
            "Nothing was committed for a request for /stage, which was completed while it waited");
  }
}
