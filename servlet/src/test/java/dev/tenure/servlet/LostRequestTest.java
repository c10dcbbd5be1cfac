package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.tenure.Outcome;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import org.junit.jupiter.api.Test;

/** Tomcat now and then recycles an async request and tells no listener, but never on demand. */
class LostRequestTest {
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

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
              request.getMethod()
                  + " "
                  + status
                  + " "
                  + outcome.failure().orElseThrow().getMessage());
        }
      };

  /** Installs an application, and returns its first filter. */
  private static Filter scopeFilterOf(WebApp app) throws ServletException {
    LogManager.getLogManager().reset();
    List<Filter> filters = new ArrayList<>();
    ServletContext context = mock(ServletContext.class, RETURNS_MOCKS);
    when(context.getAttribute(anyString())).thenReturn(null);
    when(context.addFilter(anyString(), any(Filter.class)))
        .then(
            call -> {
              filters.add(call.getArgument(1));
              return mock(FilterRegistration.Dynamic.class);
            });
    app.install(context);
    filters.get(0).init(mock(FilterConfig.class));
    return filters.get(0);
  }

  @Test
  void aRequestThatEndsWithNoCallbackIsClosedAllTheSame() throws Exception {
    AsyncContext recycled = mock(AsyncContext.class);
    when(recycled.getTimeout()).thenThrow(new IllegalStateException());
    HttpServletRequest request = mock(HttpServletRequest.class);
    when(request.getDispatcherType()).thenReturn(DispatcherType.REQUEST);
    when(request.getMethod()).thenReturn("GET").thenThrow(new IllegalStateException());
    when(request.getAttributeNames()).thenReturn(Collections.emptyEnumeration());
    when(request.isAsyncStarted()).thenReturn(true);
    when(request.getAsyncContext()).thenReturn(recycled);

    try (WebApp app =
        WebApp.builder().wiring(b -> b.bind(RequestListener.class).toInstance(listener)).build()) {
      scopeFilterOf(app).doFilter(request, mock(HttpServletResponse.class), (in, out) -> {});

      assertThat(events.poll(20, TimeUnit.SECONDS))
          .isEqualTo("GET 500 The container ended the request without notice.");
      assertThat(app.container().openScopeCount()).isZero();
    }
  }
}
