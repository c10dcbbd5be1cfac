package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.tenure.Outcome;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;

/** Containers now and then drop an async request or refuse a call, but never on demand. */
class LostRequestTest {
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private final List<Filter> filters = new ArrayList<>();
  private final CountDownLatch hookMayReturn = new CountDownLatch(1);

  private final RequestListener listener =
      new RequestListener() {
        @Override
        public void ended(
            HttpServletRequest request,
            String pattern,
            int status,
            Outcome outcome,
            Duration time) {
          events.add(
              String.join(
                  " | ",
                  request.getMethod() + " " + request.getHeader("x-user") + " " + status,
                  outcome.failure().orElseThrow().getMessage(),
                  catchThrowable(request::getCookies).getMessage()));
        }
      };

  static class Stages {
    @Get("/never")
    CompletionStage<String> never() {
      return new CompletableFuture<>();
    }
  }

  /** An async request, as a container that reuses its objects has it. */
  private final class Parked {
    final AsyncContext async = mock(AsyncContext.class);
    final HttpServletRequest request = mock(HttpServletRequest.class);
    final HttpServletResponse response = mock(HttpServletResponse.class, RETURNS_MOCKS);
    final Map<String, Object> attributes = new ConcurrentHashMap<>();
    volatile String user = "ann";
    volatile boolean recycled;

    Parked(String path) {
      when(request.getDispatcherType()).thenReturn(DispatcherType.REQUEST);
      when(request.getMethod()).thenReturn("GET");
      when(request.getServletPath()).thenReturn(path);
      when(request.getHeaderNames()).then(call -> Collections.enumeration(List.of("X-User")));
      when(request.getHeaders("X-User")).then(call -> Collections.enumeration(List.of(user)));
      when(request.getHeader(anyString())).then(call -> user);
      when(request.getAttribute(anyString())).then(call -> attributes.get(call.getArgument(0)));
      doAnswer(call -> attributes.put(call.getArgument(0), call.getArgument(1)))
          .when(request)
          .setAttribute(anyString(), any());
      when(request.isAsyncSupported()).thenReturn(true);
      when(request.isAsyncStarted()).thenReturn(true);
      when(request.getAsyncContext()).thenReturn(async);
      when(async.getResponse()).thenReturn(response);
      when(async.getTimeout())
          .then(
              call -> {
                if (recycled) {
                  throw new IllegalStateException();
                }
                return 0L;
              });
    }

    Parked send() throws Exception {
      FilterChain servlet = (in, out) -> WebApp.scope(in).resolve(Object.class);
      filters
          .get(0)
          .doFilter(request, response, (in, out) -> filters.get(1).doFilter(in, out, servlet));
      return this;
    }

    void passToTheNextClient() {
      attributes.clear();
      user = "bob";
      recycled = true;
    }
  }

  private WebApp install() throws ServletException {
    LogManager.getLogManager().reset();
    WebApp app =
        WebApp.builder()
            .controller(Stages.class)
            .asyncTimeout(Duration.ofMillis(10))
            .wiring(
                b -> {
                  b.bind(RequestListener.class).toInstance(listener);
                  b.bind(Object.class)
                      .toFactory(Object::new)
                      .onClose(
                          (it, outcome) -> {
                            events.add("closing");
                            hookMayReturn.await();
                          });
                })
            .build();
    ServletContext context = mock(ServletContext.class, RETURNS_MOCKS);
    ServletRegistration servlet = mock(ServletRegistration.class);
    when(servlet.getMappings()).thenReturn(List.of("/"));
    doReturn(Map.of("default", servlet)).when(context).getServletRegistrations();
    when(context.getAttribute(anyString())).thenReturn(null);
    when(context.addFilter(anyString(), any(Filter.class)))
        .then(
            call -> {
              filters.add(call.getArgument(1));
              return mock(FilterRegistration.Dynamic.class);
            });
    app.install(context);
    for (Filter filter : filters) {
      filter.init(mock(FilterConfig.class));
    }
    return app;
  }

  private String nextEvent() throws InterruptedException {
    return events.poll(20, TimeUnit.SECONDS);
  }

  @Test
  void aRequestThatEndsWithNoCallbackIsClosedAndNeverShowsTheNextClientsData() throws Exception {
    hookMayReturn.countDown();
    try (WebApp app = install()) {
      new Parked("/plain").send().passToTheNextClient();

      assertThat(nextEvent()).isEqualTo("closing");
      assertThat(nextEvent())
          .isEqualTo(
              "GET ann 500 | The container ended the request without notice. | The container has taken this request back, so getCookies has no answer.");
      assertThat(app.container().openScopeCount()).isZero();
    }
  }

  @Test
  void aCloseHookThatBlocksDelaysNoTimeoutAndNoOtherLostRequest() throws Exception {
    try (WebApp app = install();
        AutoCloseable release = hookMayReturn::countDown) {
      new Parked("/plain").send().passToTheNextClient();
      assertThat(nextEvent()).isEqualTo("closing");

      verify(new Parked("/never").send().async, timeout(20_000)).dispatch("/never");
      new Parked("/plain").send().passToTheNextClient();
      assertThat(nextEvent()).isEqualTo("closing");
    }
  }

  @Test
  void aRequestThatIsCompletedDuringTheStopsAnswerIsKeptFromTheContainerMeanwhile()
      throws Exception {
    hookMayReturn.countDown();
    CompletableFuture<Boolean> kept = new CompletableFuture<>();
    try (WebApp app = install()) {
      Parked parked = new Parked("/plain").send();
      ArgumentCaptor<AsyncListener> tenure = ArgumentCaptor.captor();
      verify(parked.async).addListener(tenure.capture());
      FutureTask<Void> completion =
          new FutureTask<>(
              () -> {
                tenure.getValue().onComplete(new AsyncEvent(parked.async));
                return null;
              });
      doAnswer(
              call -> {
                long start = System.nanoTime();
                Thread container = new Thread(completion);
                container.start();
                while (container.isAlive() && container.getState() != Thread.State.TIMED_WAITING) {
                  container.join(1);
                }
                // The container is kept for a second at most, which a busy machine can exceed.
                return kept.complete(
                    !completion.isDone()
                        || System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(1));
              })
          .when(parked.response)
          .setStatus(503);

      app.close();

      completion.get(20, TimeUnit.SECONDS);
      assertThat(kept).isCompletedWithValue(true);
    }
  }

  @Test
  void aRequestThatTheContainerRefusesToDispatchIsAnsweredAndClosed() throws Exception {
    try (WebApp app = install()) {
      Parked parked = new Parked("/never");
      doThrow(new UnsupportedOperationException()).when(parked.async).dispatch(anyString());

      parked.send();

      assertThat(nextEvent()).startsWith("GET ann 500 | The answer was lost.");
      verify(parked.response).setStatus(500);
      verify(parked.async, timeout(20_000)).complete();
      assertThat(app.container().openScopeCount()).isZero();
    }
  }
}
