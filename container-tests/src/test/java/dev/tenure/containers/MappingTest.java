package dev.tenure.containers;

import static jakarta.servlet.DispatcherType.ASYNC;
import static jakarta.servlet.DispatcherType.FORWARD;
import static jakarta.servlet.DispatcherType.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.containers.ParkingTest.Stages;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Filters;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.DeclareRoles;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.RunAs;
import jakarta.inject.Singleton;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.HttpMethodConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.ServletSecurity.EmptyRoleSemantic;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The servlets and filters that the builder maps. */
class MappingTest extends ContainerTest {
  /** Adds its init parameter, or else its name, to a header. */
  static class Stamp extends HttpFilter {
    @Override
    protected void doFilter(
        HttpServletRequest request, HttpServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      String text = getInitParameter("text");
      response.addHeader("X-Stamp", text == null ? getFilterName() : text);
      chain.doFilter(request, response);
    }
  }

  static class Echo extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      Object shown =
          request.getContentType() == null ? getInitParameter("text") : request.getParts().size();
      response.getWriter().print(shown + " " + request.isAsyncSupported());
    }
  }

  private static Mapping stamp(String text, String... patterns) {
    return Mapping.of(patterns).withInitParameter("text", text);
  }

  private WebApp.Builder stages() {
    return app().controller(Stages.class);
  }

  @Test
  void aFilterRunsOnceForARequestWhateverItsPatternsAndThoughAStageIsPending() throws Exception {
    Site site = serve(stages().filter("/*", Stamp.class).filter("/stage", Stamp.class));

    Answer answer = site.get("/stage");

    assertThat(answer.line()).isEqualTo("200 result");
    assertThat(answer.header("X-Stamp")).isEqualTo(Stamp.class.getName());
  }

  @Test
  void filtersRunInTheOrderOfTheCallsEachWithItsOwnSettings() throws Exception {
    Site site =
        serve(
            stages()
                .get(
                    "/forward",
                    (request, response) ->
                        request.getRequestDispatcher("/echo").forward(request, response))
                .servlet(Mapping.of("/echo").withName("echo"), Echo.class)
                .filter(Mapping.ofServlets("echo").withName("by-name"), Stamp.class)
                .filter(stamp("a", "/ready", "*.txt"), Stamp.class)
                .filter(stamp("b", "/*"), new Stamp())
                .filter(stamp("a", "/echo"), Stamp.class)
                .filter(
                    stamp("c", "/echo", "/stage").withDispatcherTypes(FORWARD, ASYNC),
                    Stamp.class));

    assertThat(site.get("/ready").header("X-Stamp")).isEqualTo("a, b");
    assertThat(site.get("/echo").header("X-Stamp")).isEqualTo("b, a, by-name");
    assertThat(site.get("/forward").header("X-Stamp")).isEqualTo("b, c");
    assertThat(site.get("/stage").header("X-Stamp")).isEqualTo("b, c");
  }

  @Test
  void aGuardForForwardsHoldsAtTheRoutes() throws Exception {
    Site site =
        serve(
            stages()
                .get(
                    "/forward",
                    (request, response) ->
                        request.getRequestDispatcher("/ready").forward(request, response))
                .filter(
                    Mapping.of("/ready").withDispatcherTypes(REQUEST, FORWARD),
                    new AdoptionTest.Deny()));

    assertThat(site.get("/ready").status()).isEqualTo(401);
    assertThat(site.get("/forward").status()).isEqualTo(401);
  }

  @Test
  void servletsOfOneClassHaveTheirOwnSettings() throws Exception {
    Site site =
        serve(
            app()
                .servlet(stamp("a", "/a", "*.a"), Echo.class)
                .servlet(stamp("b", "/b").withAsyncSupport(false), Echo.class)
                .servlet(
                    Mapping.of("/c").withMultipart(new MultipartConfigElement("")), new Echo()));
    byte[] parts =
        "--x\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n--x--\r\n"
            .getBytes(StandardCharsets.UTF_8);

    assertThat(site.get("/x.a").body()).isEqualTo("a true");
    assertThat(site.get("/b").body()).isEqualTo("b false");
    assertThat(site.send("POST", "/c", "multipart/form-data; boundary=x", parts).body())
        .isEqualTo("1 true");
  }

  static class Buffering implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      Filters.buffer(request, response, chain);
    }
  }

  @Test
  void aFilterThatBuffersGetsAStagesBody() throws Exception {
    Site site =
        serve(
            stages()
                .filter(Mapping.of("/named/*").withAsyncSupport(false), new Buffering())
                .filter("/stage", Buffering.class));

    assertThat(site.get("/named/x").line()).isEqualTo("200 x");
    assertThat(site.get("/stage").line()).isEqualTo("200 result");
    assertThat(logs.errors())
        .contains(
            "GET /stage holds a thread while it waits for its stage. The filter "
                + Buffering.class.getName()
                + "-2 wraps the response's body. If it does not need the body when the chain"
                + " returns, map it with withAsyncSupport(true).");
  }

  @Test
  void aMappingForAsyncElsewhereDoesNotMeanThatAFilterCopes() throws Exception {
    Site site =
        serve(
            stages()
                .get("/own", (request, response) -> request.startAsync().complete())
                .filter("/*", Buffering.class)
                .filter(Mapping.of("/other/*").withDispatcherTypes(ASYNC), Buffering.class));

    assertThat(site.get("/stage").line()).isEqualTo("200 result");
    assertThat(site.get("/own").status()).isEqualTo(200);
    await(
        "the warning",
        () -> logs.errors().contains("GET /own has called startAsync behind the filter"));
  }

  @Singleton
  static class OnlyOne extends Stamp {}

  @Test
  void mappingsThatCannotHoldFailTheStart() throws Exception {
    WebApp.Builder twice =
        app().filter(stamp("a", "/a"), OnlyOne.class).filter(stamp("b", "/b"), OnlyOne.class);

    assertThat(startFailure(site().install(twice)))
        .contains(
            "are one object, which cannot be initialised twice. Take the singleton lifetime off OnlyOne.");
    assertThat(startFailure(site().install(app().filter(Mapping.ofServlets("admn"), Stamp.class))))
        .contains("A filter is mapped to the servlet admn, but the context has none by that name.");
  }

  @RunAs("robot")
  @DeclareRoles("admin")
  @ServletSecurity(
      value = @HttpConstraint(EmptyRoleSemantic.DENY),
      httpMethodConstraints = {
        @HttpMethodConstraint("PUT"),
        @HttpMethodConstraint(value = "POST", rolesAllowed = "admin")
      })
  static class Locked extends Echo {}

  @Test
  void aServletsSecurityAnnotationsHoldWhenInstalledFromAnInitializer() throws Exception {
    Site site =
        serve(
            app()
                .servlet("/built/*", Locked.class)
                .servlet(Mapping.of("/ready").withName("ready"), new Locked()));

    for (String path : new String[] {"/built/x", "/ready"}) {
      assertThat(site.get(path).status()).isEqualTo(403);
      assertThat(site.send("POST", path).status()).isIn(401, 403);
      assertThat(site.send("PUT", path).status()).isEqualTo(200);
    }
    ServletContext context = site.app().container().resolve(ServletContext.class);
    assertThat(context.getServletRegistration("ready").getRunAsRole()).isEqualTo("robot");
  }

  @Test
  void aGuardThatTheContainerWouldDropIsNotDroppedInSilence() throws Exception {
    if (Host.isUndertow()) {
      assertThat(startFailure(site().install(app().servlet("", Locked.class))))
          .contains("Undertow does not enforce it for the empty URL pattern.");
      return;
    }
    site()
        .webXml(
            "<security-constraint><web-resource-collection><web-resource-name>a</web-resource-name>"
                + "<url-pattern>/a</url-pattern><http-method>TRACE</http-method>"
                + "</web-resource-collection><auth-constraint/></security-constraint>")
        .install(app().servlet("/a", Locked.class))
        .start();

    assertThat(logs.errors())
        .contains("The @ServletSecurity of Locked does not apply to /a, where");
  }

  @DenyAll
  static class Denying extends Echo {}

  @ParameterizedTest
  @ValueSource(classes = {Locked.class, Denying.class})
  void aSubclassThatHasAGuardOfItsOwnIsNeverServedWithoutIt(Class<? extends Echo> subclass)
      throws Exception {
    Site site =
        site()
            .install(app().wiring(b -> b.bind(Echo.class).to(subclass)).servlet("/x", Echo.class));

    Throwable failure = catchThrowable(site::start);

    if (Host.isTomcat()) {
      assertThat(site.get("/x").status()).isIn(500, 503);
    }
    assertThat(Host.isTomcat() ? logs.errors() : failure.toString() + failure.getCause())
        .contains(
            "The security annotations of "
                + subclass.getSimpleName()
                + " cannot be enforced, because it is mapped as Echo. Map the class itself.");
  }
}
