package dev.tenure.jersey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.CompletionCallback;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.glassfish.jersey.media.sse.SseFeature;
import org.glassfish.jersey.server.ChunkedOutput;
import org.glassfish.jersey.server.ManagedAsync;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;

class AsyncTest extends JerseyTestBase {
  /** Hands the test what the resources leave pending. */
  public static final class Pending {
    private final BlockingQueue<Object> all = new LinkedBlockingQueue<>();

    <T> T add(T handle) {
      all.add(handle);
      return handle;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T take() throws InterruptedException {
      return (T) Objects.requireNonNull(all.poll(20, TimeUnit.SECONDS));
    }
  }

  @Path("/")
  public static class Waits {
    @Inject Probe probe;
    @Inject Pending pending;
    @Inject Events events;
    @Inject Witness witness;
    @Context UriInfo uri;

    @GET
    @Path("suspended")
    public void suspended(@Suspended AsyncResponse response) {
      response.register((CompletionCallback) e -> events.add("done " + witness.sees(probe)));
      pending.add(response);
    }

    @GET
    @Path("timeout")
    public void timeout(@Suspended AsyncResponse response, @QueryParam("own") boolean own) {
      if (own) {
        response.setTimeoutHandler(late -> late.resume("late " + witness.sees(probe)));
      }
      pending.add(response);
    }

    @GET
    @Path("throw")
    public void fail(@Suspended AsyncResponse response) {
      throw new ArithmeticException();
    }

    @GET
    @Path("stage")
    public CompletionStage<String> stage() {
      CompletableFuture<String> stage = new CompletableFuture<>();
      return pending.add(stage).thenApply(text -> text + " " + uri.getPath());
    }

    @GET
    @Path("managed")
    @ManagedAsync
    public String managed() {
      return witness.sees(probe);
    }

    @GET
    @Path("chunks")
    public ChunkedOutput<StreamingOutput> chunks() {
      return pending.add(new ChunkedOutput<>(StreamingOutput.class));
    }

    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public void events(@Context SseEventSink sink, @Context Sse sse) {
      pending.add(sink);
      pending.add(sse);
    }

    @GET
    @Path("resume")
    public String resume() throws InterruptedException {
      return String.valueOf(pending.<AsyncResponse>take().resume("from another request"));
    }
  }

  /** Reaches the scope that is current, as any singleton would. */
  @Singleton
  public static class Witness implements ContainerResponseFilter {
    final List<String> filtered = new CopyOnWriteArrayList<>();
    private final Provider<Probe> current;

    @Inject
    Witness(Provider<Probe> current) {
      this.current = current;
    }

    String sees(Probe probe) {
      return (current.get() == probe ? "own " : "other ") + probe.state();
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
      String owner = current.get().request.getRequestURI();
      response.getHeaders().add("Scope-Of", owner);
      filtered.add("/" + request.getUriInfo().getPath() + " in " + owner);
    }
  }

  private final Pending pending = new Pending();
  private final Semaphore returned = new Semaphore(0);
  private Site site;

  /** Avoids {@code sendError}, which from another thread can lose the answer in a rare race. */
  private void start() throws Exception {
    start(true);
  }

  private void start(boolean setStatus) throws Exception {
    WebApp.Builder builder = app().wiring(b -> b.bind(Pending.class).toInstance(pending));
    ResourceConfig config =
        config(Waits.class, Witness.class, SseFeature.class)
            .property("jersey.config.server.response.setStatusOverSendError", setStatus);
    site = watched(returned).install(Jersey.servlet(builder, "/*", config)).start();
  }

  /** Sends a request, and waits until it holds no thread. */
  private Connection park(String path) throws Exception {
    Connection connection = site.connect().send("GET", path);
    assertThat(returned.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
    assertThat(probe().state()).isEqualTo("open");
    return connection;
  }

  private Probe probe() {
    return ledger.probes.get(0);
  }

  private String finish(Connection connection) throws IOException {
    try (connection) {
      Answer answer = connection.read();
      String line = answer.status() == 200 ? answer.line() : String.valueOf(answer.status());
      return line + ", " + String.join(" ", endings(site));
    }
  }

  @Test
  void aSuspendedRequestKeepsItsScopeUntilItsCallbacksHaveRun() throws Exception {
    start();

    Connection connection = park("/suspended");
    pending.<AsyncResponse>take().resume("later");
    assertThat(finish(connection)).isEqualTo("200 later, committed");
    assertThat(events.all).containsExactly("done own open");

    connection = park("/suspended");
    pending.<AsyncResponse>take().resume(new WebApplicationException(Response.ok("no").build()));
    assertThat(finish(connection)).isEqualTo("200 no, WebApplicationException");

    connection = park("/suspended");
    pending.<AsyncResponse>take().cancel();
    assertThat(finish(connection)).isEqualTo("503, CancellationException");

    connection = park("/suspended");
    probe().commitFailure = new IOException();
    pending.<AsyncResponse>take().resume("lost");
    assertThat(finish(connection)).isEqualTo("500, IOException");
    assertThat(events.all).hasSize(4).containsOnly("done own open");
  }

  @Test
  void aStageKeepsTheScopeAndItsContextWorksOnOtherThreads() throws Exception {
    start();

    Connection connection = park("/stage");
    pending.<CompletableFuture<String>>take().complete("from");
    assertThat(finish(connection)).isEqualTo("200 from stage, committed");

    connection = park("/stage");
    pending.<CompletableFuture<String>>take().completeExceptionally(new ArithmeticException());
    assertThat(finish(connection)).isEqualTo("500, ArithmeticException");
  }

  @Test
  void theScopeIsCurrentOnJerseysThreadsAndATimeoutFailsIt() throws Exception {
    start();

    Connection connection = park("/timeout?own=true");
    pending.<AsyncResponse>take().setTimeout(1, TimeUnit.MILLISECONDS);
    assertThat(finish(connection)).isEqualTo("200 late own open, TimeoutException");

    connection = park("/timeout");
    pending.<AsyncResponse>take().setTimeout(1, TimeUnit.MILLISECONDS);
    assertThat(finish(connection)).isEqualTo("503, ServiceUnavailableException");

    assertThat(finish(site.connect().send("GET", "/managed"))).isEqualTo("200 own open, committed");
  }

  @Test
  void anExceptionThatIsLeftToTheErrorPagesStillLetsTheCallbacksRunInTheScope() throws Exception {
    start(false);

    try (Connection connection = park("/suspended")) {
      pending.<AsyncResponse>take().resume(new ArithmeticException());
      assertThat(endings(site)).containsExactly("ArithmeticException");
    }
    assertThat(events.all).containsExactly("done own open");
  }

  @Test
  void aMethodThatThrowsAfterSuspendingFailsTheScope() throws Exception {
    start();

    assertThat(finish(site.connect().send("GET", "/throw"))).isEqualTo("500, ArithmeticException");
  }

  @Test
  void anAnswerForARequestThatHasEndedIsDroppedAndTouchesNoOtherScope() throws Exception {
    start();

    Connection connection = park("/suspended");
    probe().request.getAsyncContext().complete();
    assertThat(finish(connection)).isEqualTo("200, abandoned");
    assertThat(site.get("/resume").line()).isEqualTo("200 true");
    assertThat(endings(site)).containsExactly("committed");
    assertThat(site.app().container().resolve(Witness.class).filtered)
        .containsExactly("/resume in /resume");
  }

  @Test
  void aRequestThatResumesAnotherKeepsToItsOwnScope() throws Exception {
    start();

    try (Connection waiting = park("/suspended")) {
      assertThat(site.get("/resume").header("Scope-Of")).isEqualTo("/resume");
      assertThat(waiting.read().header("Scope-Of")).isEqualTo("/suspended");
    }
    assertThat(endings(site)).containsExactly("committed", "committed");
  }

  @Test
  void chunksAndEventsCommitFirstAndKeepTheScopeUntilTheyEnd() throws Exception {
    start();

    Connection connection = park("/chunks");
    Probe probe = probe();
    Witness witness = site.app().container().resolve(Witness.class);
    try (ChunkedOutput<StreamingOutput> chunks = pending.take()) {
      chunks.write(out -> out.write((probe.commits + " " + witness.sees(probe)).getBytes(UTF_8)));
    }
    assertThat(finish(connection)).isEqualTo("200 1 own open, committed");

    connection = park("/events");
    try (SseEventSink sink = pending.take()) {
      sink.send(pending.<Sse>take().newEvent(probe().commits + " " + probe().state()));
    }
    assertThat(finish(connection)).isEqualTo("200 data: 1 open, committed");
  }

  @Test
  void aClientThatLeavesAStreamEndsItsScopeAtTheNextWrites() throws Exception {
    start();

    park("/events").reset();
    SseEventSink sink = pending.take();
    Sse sse = pending.take();
    await(
        "a write to fail",
        () -> {
          sink.send(sse.newEvent("anyone there?"));
          return sink.isClosed();
        });
    assertThat(endings(site)).containsExactly("committed");
  }

  @Test
  void aStopClosesTheScopeOfASuspendedRequestWithNoCommit() throws Exception {
    start();

    try (Connection connection = park("/suspended")) {
      site.close();
      assertThat(ledger.endings()).hasSize(1).doesNotContain("committed");
      assertThat(site.app().container().openScopeCount()).isZero();
    }
  }
}
