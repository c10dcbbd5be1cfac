package dev.tenure.servlet;

import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.tenure.Graph;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WebAppTest {
  private final List<String> events = new ArrayList<>();

  private WebApp.Builder production() {
    return WebApp.builder()
        .wiring(
            b ->
                b.bind(String.class)
                    .toFactory(
                        () -> {
                          events.add("built");
                          return "real";
                        })
                    .in(SINGLETON)
                    .eager()
                    .onClose((text, outcome) -> events.add("closed")))
        .get("/ping", (request, response) -> {});
  }

  @Test
  void checkBuildsNothingAndShowsTheRoutes() {
    assertThat(production().check().calls())
        .extracting(Graph.Node::name)
        .containsExactly("GET /ping");
    assertThat(events).isEmpty();
  }

  @Test
  void anOverrideReplacesABinding() {
    try (WebApp app = production().override(b -> b.bind(String.class).toInstance("fake")).build()) {
      assertThat(app.container().resolve(String.class)).isEqualTo("fake");
    }
    assertThat(events).isEmpty();
  }

  @Test
  void aRouterThatRefusesARouteLeavesNothingOpen() {
    Router<Object> full = Router.trie();
    full.add("GET", "/ping", "taken");

    assertThatThrownBy(production().router(() -> full)::build)
        .hasMessage("GET /ping already has a route.");
    assertThat(events).containsExactly("built", "closed");
  }

  @Test
  void anInstallThatComesTooLateSaysWhereItBelongsAndClosesTheApp() {
    ServletContext started = mock(ServletContext.class);
    when(started.addFilter(anyString(), any(Filter.class))).thenThrow(new IllegalStateException());

    assertThatThrownBy(() -> production().build().install(started))
        .hasMessage(
            "The context takes no filters now. Call install from a ServletContainerInitializer, or from a listener that is declared in web.xml or with @WebListener.");
    assertThat(events).containsExactly("built", "closed");
  }

  @Test
  void aRequestOutsideTheFilterHasNoScope() {
    assertThatThrownBy(() -> WebApp.scope(mock(HttpServletRequest.class)))
        .hasMessage(
            "This request has no scope, because it has not passed Tenure's filter. Install the WebApp, or map TenureFilter before the code that asks.");
  }

  @Test
  void theContextIsNotThereBeforeTheInstall() {
    try (WebApp app = production().build()) {
      assertThatThrownBy(() -> app.container().resolve(ServletContext.class))
          .hasRootCauseMessage(
              "There is no ServletContext until the WebApp is installed. In an eager singleton or a RequestListener, inject Provider<ServletContext>.");
    }
  }

  @Test
  void aLimitMustBePositive() {
    assertThatThrownBy(() -> production().maxBodyBytes(0))
        .hasMessage("maxBodyBytes must be positive, not 0.");
    assertThatThrownBy(() -> production().asyncTimeout(Duration.ZERO))
        .hasMessage("asyncTimeout must be positive, not PT0S.");
  }
}
