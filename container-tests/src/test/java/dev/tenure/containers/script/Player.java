package dev.tenure.containers.script;

import dev.tenure.Fn;
import dev.tenure.Scope;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Tally.Link;
import dev.tenure.containers.script.Tally.Root;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** The server's half: plays the script in a request's header, one step for each dispatch. */
public final class Player {
  private final Executor workers;

  private record Progress(Script script, AtomicInteger next, Root root) {}

  private Player(Executor workers) {
    this.workers = workers;
  }

  /** Adds the scripted application to a site. */
  public static Site install(Site site, Tally tally, Executor workers) {
    Player player = new Player(workers);
    WebApp.Builder builder =
        WebApp.builder()
            .wiring(tally, b -> b.bind(Player.class).toInstance(player))
            .route("GET", "/route", Player.class, "play")
            .route("POST", "/route", Player.class, "play")
            .route("GET", "/sync/route", Player.class, "play")
            .get("/part", Player::part)
            .get("/page", Player::part)
            .asyncTimeout(Duration.ofMillis(20));
    Filters.add(site, builder);
    return site.servlet("/servlet", player::play).install(builder);
  }

  private static void part(HttpServletRequest request, HttpServletResponse response) {
    WebApp.scope(request).resolve(Link.class).root.requireOpen();
    if (request.getDispatcherType() == DispatcherType.INCLUDE
        && request.getParameter("throw") != null) {
      throw new Planned();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Tenure looks at the result's own type.
  Object play(HttpServletRequest request, HttpServletResponse response) throws Exception {
    Root root = WebApp.scope(request).resolve(Link.class).root;
    if (request.getAttribute("progress") == null) {
      request.setAttribute(
          "progress",
          new Progress(Script.parse(request.getHeader("X-Script")), new AtomicInteger(), root));
    }
    Progress progress = (Progress) request.getAttribute("progress");
    root.require(root == progress.root, "a second scope");
    int index = progress.next.getAndIncrement();
    root.require(index < progress.script.steps().size(), "a handler ran twice");
    Step step = progress.script.steps().get(index);
    try {
      if (step.goesOn()) {
        hop(step, progress.script.paths().get(index + 1), root, request, response);
        return null;
      }
      root.mustNotCommit = step.fails();
      return end(step, root, request, response);
    } finally {
      root.requireOpen();
    }
  }

  private void hop(
      Step step, String path, Root root, HttpServletRequest request, HttpServletResponse response)
      throws Exception {
    if (step == Step.INCLUDE_THEN_FORWARD) {
      request.getRequestDispatcher("/part").include(request, response);
    }
    switch (step) {
      case REDISPATCH -> later(root, request, async -> redispatch(async, path));
      case REDISPATCH_AT_ONCE -> startAsync(request).dispatch(path);
      default -> request.getRequestDispatcher(path).forward(request, response);
    }
  }

  private static void redispatch(AsyncContext async, String path) {
    try {
      async.dispatch(path);
    } catch (RuntimeException refused) {
      // Tomcat refuses once it has begun to undeploy. Merely completing would answer 200.
      ((HttpServletResponse) async.getResponse()).setStatus(503);
      throw refused;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // As for play.
  private Object end(Step step, Root root, HttpServletRequest request, HttpServletResponse response)
      throws Exception {
    switch (step) {
      case THROW -> throw new Planned();
      case THROW_STATUS -> throw new StatusException(409, "Planned.");
      case THROW_ERROR -> throw new LinkageError("Planned.");
      case FAIL_COMMIT -> root.failCommit = true;
      case SEND_ERROR -> response.sendError(403);
      case INCLUDE_THAT_THROWS ->
          request.getRequestDispatcher("/part?throw").include(request, response);
      case THROW_UNDECLARED_AFTER_INCLUDE -> {
        request.getRequestDispatcher("/part").include(request, response);
        Site.throwUndeclared(new TimeoutException("Planned."));
      }
      case REFUSE_AT_ONCE -> {
        AsyncContext async = request.startAsync();
        response.setStatus(409);
        async.complete();
      }
      case UPLOAD_BREAKS_OFF -> UploadReader.read(request);
      case STAGE_IS_READY -> {
        return CompletableFuture.completedFuture("staged");
      }
      case COMPLETE -> later(root, request, AsyncContext::complete);
      case COMPLETE_AT_ONCE -> request.startAsync().complete();
      case SEND_ERROR_LATER ->
          later(
              clearOfTheReturn(request),
              root,
              request,
              async -> {
                ((HttpServletResponse) async.getResponse()).sendError(403);
                async.complete();
              });
      case THROW_AFTER_START_ASYNC -> {
        request.startAsync();
        throw new Planned();
      }
      case THROW_AFTER_FLUSH -> {
        response.flushBuffer();
        throw new Planned();
      }
      case STAGE -> {
        return CompletableFuture.supplyAsync(() -> "staged", workers);
      }
      case STAGE_FAILS -> {
        return CompletableFuture.runAsync(
            () -> {
              throw new Planned();
            },
            workers);
      }
      case STAGE_TIMES_OUT, STAGE_LOSES_CLIENT -> {
        return new CompletableFuture<>();
      }
      // Jetty loses a timeout that fires before it has stored the task, as a shorter one can.
      case CONTAINER_TIMES_OUT -> request.startAsync().setTimeout(500);
      case ABORT -> flood(response);
      case ABORT_LATER -> later(root, request, async -> flood(async.getResponse()));
      default -> response.setStatus(200);
    }
    return null;
  }

  /**
   * Runs a task wholly before or wholly after the current dispatch returns, as the script decides.
   * Of the containers, only Jetty copes with a {@code sendError} at that very moment.
   */
  private Executor clearOfTheReturn(HttpServletRequest request) {
    if (Host.isJetty()) {
      return workers;
    }
    if (request.getHeader("X-Script").hashCode() % 2 == 0) {
      return task -> CompletableFuture.runAsync(task, own -> new Thread(own).start()).join();
    }
    Thread dispatcher = Thread.currentThread();
    return task ->
        workers.execute(
            () -> {
              ContainerTest.await("the dispatch to return", () -> isIdle(dispatcher));
              task.run();
            });
  }

  private static boolean isIdle(Thread thread) {
    Thread.State state = thread.getState();
    return state != Thread.State.RUNNABLE && state != Thread.State.BLOCKED;
  }

  private void later(
      Root root, HttpServletRequest request, Fn.Do1<AsyncContext, IOException> work) {
    later(workers, root, request, work);
  }

  private static void later(
      Executor executor,
      Root root,
      HttpServletRequest request,
      Fn.Do1<AsyncContext, IOException> work) {
    Scope scope = WebApp.scope(request);
    AsyncContext async = startAsync(request);
    executor.execute(
        () -> {
          root.requireOpen();
          try {
            work.accept(async);
          } catch (IOException | RuntimeException failure) {
            scope.fail(failure);
            completeIfOpen(async);
          }
        });
  }

  /** No timeout tidies up after a mistake. Undertow would also keep each request until it fired. */
  private static AsyncContext startAsync(HttpServletRequest request) {
    AsyncContext async = request.startAsync();
    async.setTimeout(0);
    return async;
  }

  private static void completeIfOpen(AsyncContext async) {
    try {
      async.complete();
    } catch (IllegalStateException e) {
      // The container has ended the request itself.
    }
  }

  private static void flood(ServletResponse response) throws IOException {
    ServletOutputStream out = response.getOutputStream();
    byte[] block = new byte[2048];
    for (int i = 0; i < 1000; i++) {
      out.write(block);
      out.flush();
      // Or else it would fill megabytes of buffers before the client got its turn.
      LockSupport.parkNanos(i * 50_000L);
    }
    throw new IOException("The client never left.");
  }

  private static final class Planned extends RuntimeException {
    Planned() {
      super("Planned.", null, true, false);
    }
  }
}
