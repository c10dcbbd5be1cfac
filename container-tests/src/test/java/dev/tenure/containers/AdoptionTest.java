package dev.tenure.containers;

import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Key;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.TenureFilter;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.WebAppListener;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tenure in an application that has filters and servlets of its own. */
public class AdoptionTest extends ContainerTest {
  private static final String ALL_DISPATCHERS =
      Stream.of(DispatcherType.values())
          .map(type -> "<dispatcher>" + type + "</dispatcher>")
          .collect(Collectors.joining());

  /** Refuses every request. */
  public static final class Deny implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {
      ((HttpServletResponse) response).setStatus(401);
    }
  }

  /** Returns the application that the test has left in the context. */
  public static final class Boot extends WebAppListener {
    @Override
    protected WebApp webApp(ServletContext context) {
      return (WebApp) context.getAttribute("test-app");
    }
  }

  /** Installs from a plain listener, which may add no listener of its own. */
  public static final class Installer implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent event) {
      ((WebApp) event.getServletContext().getAttribute("test-app"))
          .install(event.getServletContext());
    }
  }

  static class Secrets {
    @Get("/secret")
    String secret(Probe probe) {
      return "secret";
    }

    @Get("/later")
    CompletionStage<String> later(Probe probe) {
      return PendingStage.of("later");
    }

    @Get("/who")
    String who(Probe probe, HttpServletRequest request, @HeaderParam("X-User") String user) {
      return ((SignedIn) probe.request).name() + " " + (request == probe.request) + " " + user;
    }
  }

  static final class SignedIn extends HttpServletRequestWrapper {
    SignedIn(ServletRequest request) {
      super((HttpServletRequest) request);
    }

    String name() {
      return "ann";
    }

    @Override
    public String getHeader(String header) {
      return header.equals("X-User") ? name() : super.getHeader(header);
    }
  }

  private final AtomicBoolean appClosed = new AtomicBoolean();

  private WebApp.Builder secrets() {
    return app()
        .controller(Secrets.class)
        .wiring(
            b ->
                b.bind(Object.class)
                    .toFactory(Object::new)
                    .in(SINGLETON)
                    .eager()
                    .onClose((it, outcome) -> appClosed.set(true)));
  }

  private Site offering(WebApp.Builder builder) throws IOException {
    return site().then(context -> context.setAttribute("test-app", builder.build()));
  }

  private static String listener(Class<?> type) {
    return "<listener><listener-class>" + type.getName() + "</listener-class></listener>";
  }

  private static String filter(String name, Class<?> type, String settings, String mapping) {
    return "<filter><filter-name>%s</filter-name><filter-class>%s</filter-class>%s</filter><filter-mapping><filter-name>%s</filter-name>%s</filter-mapping>"
        .formatted(name, type.getName(), settings, name, mapping);
  }

  private static String parameter(String name, String value) {
    return "<init-param><param-name>"
        + name
        + "</param-name><param-value>"
        + value
        + "</param-value></init-param>";
  }

  private static String url(String pattern) {
    return "<url-pattern>" + pattern + "</url-pattern>";
  }

  private static String tenure(String settings, String dispatchers) {
    return filter(
        "tenure",
        TenureFilter.class,
        settings + parameter("app", Boot.class.getName()),
        url("/*") + dispatchers);
  }

  private static String deny(String mapping) {
    return filter("auth", Deny.class, "", mapping);
  }

  @ParameterizedTest
  @ValueSource(classes = {Boot.class, Installer.class})
  void aListenerInstallsTheAppAndTheStopClosesIt(Class<?> type) throws Exception {
    Site site = offering(secrets()).webXml(listener(type)).start();

    assertThat(site.get("/later").line()).isEqualTo("200 later");
    assertThat(appClosed).isFalse();
    site.close();
    assertThat(appClosed).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFilterWorksDeclaredAlone(boolean async) throws Exception {
    String declaration =
        async ? tenure("<async-supported>true</async-supported>", ALL_DISPATCHERS) : tenure("", "");
    Site site = offering(secrets()).file("a.txt", "static").webXml(declaration).start();

    assertThat(site.get("/secret").line()).isEqualTo("200 secret");
    assertThat(site.get("/later").line()).isEqualTo("200 later");
    assertThat(site.get("/a.txt").line()).isEqualTo("200 static");
    assertThat(ledger.endings()).containsExactly("committed", "committed");
    assertThat(logs.errors().contains("holds a thread")).isEqualTo(!async);
    site.close();
    assertThat(appClosed).isTrue();
  }

  @Test
  void aDeclaredFilterThatSeesOnlyTheFirstDispatchStillClosesAtTheEnd() throws Exception {
    Handler twice =
        (request, response) -> {
          Probe probe = Probe.of(request);
          AsyncContext async = request.startAsync();
          if (request.getDispatcherType() == DispatcherType.REQUEST) {
            async.dispatch();
          } else {
            response.getWriter().print(probe.state());
            async.complete();
          }
        };
    Site site =
        offering(secrets())
            .servlet("/twice", twice)
            .webXml(tenure("<async-supported>true</async-supported>", ""))
            .start();

    assertThat(site.get("/twice").line()).isEqualTo("200 open");
    assertThat(ledger.endings()).containsExactly("abandoned");
  }

  @Test
  void aDeclaredFilterWithNoAppSaysWhatToSet() throws Exception {
    assertThat(startFailure(site().webXml(filter("tenure", TenureFilter.class, "", url("/*")))))
        .contains(
            "The filter tenure has no application. Set its init parameter 'app' to the name of a WebAppListener or Supplier<WebApp> class.");
  }

  @Test
  void authenticationRunsHoweverAndWheneverItIsRegistered() throws Exception {
    String byName = "<servlet-name>default</servlet-name>";
    List<Site> sites =
        List.of(
            site().filter("auth", new Deny()).install(secrets()),
            site().install(secrets()).filter("auth", new Deny()),
            site().install(secrets().filter("/secret", Deny.class)),
            site().webXml(deny(url("/*"))).install(secrets()),
            site().file("a", "").webXml(deny(byName)).install(secrets()),
            offering(secrets()).file("a", "").webXml(deny(byName) + listener(Boot.class)),
            offering(secrets())
                .webXml(
                    listener(Boot.class)
                        + filter("tenure", TenureFilter.class, "", url("/*"))
                        + deny(url("/*"))),
            offering(secrets()).file("a", "").webXml(deny(url("/*")) + tenure("", "")));

    for (Site site : sites) {
      try (site) {
        assertThat(site.start().get("/secret").status())
            .as("site " + sites.indexOf(site))
            .isEqualTo(401);
      }
    }
    assertThat(ledger.probes).isEmpty();
  }

  @Test
  void aFilterMappedByServletNameAfterTheInstallFailsTheStart() throws Exception {
    Site site =
        site()
            .file("a", "")
            .install(secrets())
            .then(
                context ->
                    context
                        .addFilter("auth", new Deny())
                        .addMappingForServletNames(null, true, "default"));

    assertThat(startFailure(site))
        .contains(
            """
            1) [bypassed-filter] The filter auth might not run before GET /later.
                 auth, mapped by servlet name after Tenure was installed
               Map it by URL pattern, or register it before the WebApp is installed.\
            """);
    assertThat(appClosed).isTrue();
  }

  @Test
  void aFilterMappedToAllServletsRunsOrFailsTheStart() throws Exception {
    Site before = site().webXml(deny("<servlet-name>*</servlet-name>")).install(secrets());
    Site after =
        site()
            .at("/a")
            .install(secrets())
            .then(
                context ->
                    context
                        .addFilter("auth", new Deny())
                        .addMappingForServletNames(null, true, "*"));

    assertThat(startFailure(after))
        .contains("[bypassed-filter] The filter auth might not run before GET /later.");
    if (Host.isJetty()) {
      assertThat(startFailure(before))
          .contains(
              """
              1) [bypassed-filter] The filter auth might not run before GET /later.
                   auth, mapped to the servlet name *, and Jetty runs such filters in reverse order
                 Map it to the URL pattern /* instead.\
              """);
    } else {
      assertThat(before.start().get("/secret").status()).isEqualTo(401);
    }
  }

  @Test
  void aFilterThatCouldBeBehindADeclaredTenureFilterFailsTheStart() throws Exception {
    List<Site> sites =
        List.of(
            offering(secrets()).webXml(tenure("", "") + deny(url("/later/*"))),
            offering(secrets())
                .file("a", "")
                .webXml(deny("<servlet-name>default</servlet-name>") + tenure("", "")),
            offering(secrets()).webXml(deny("<servlet-name>*</servlet-name>") + tenure("", "")),
            offering(secrets()).webXml(tenure("", "")).filter("auth", new Deny()));

    for (Site site : sites) {
      logs.clear();
      assertThat(startFailure(site))
          .contains(
              """
              1) [bypassed-filter] The filter auth might not run before GET /later.
                   auth, not mapped by URL pattern before tenure in web.xml
                 Map it there, or replace tenure with a WebAppListener, or name it in the init parameter ignoreFilters.\
              """);
      assertThat(appClosed.getAndSet(false)).isTrue();
    }
  }

  private static String remap(String filter, String mapping) {
    return "<filter-mapping><filter-name>"
        + filter
        + "</filter-name>"
        + mapping
        + "</filter-mapping>";
  }

  @Test
  void aFilterMustBeAheadForEachDispatcherTypeThatReachesTheRoutes() throws Exception {
    String forwards = url("/*") + "<dispatcher>FORWARD</dispatcher>";
    Site inXml =
        offering(secrets()).webXml(deny(forwards) + tenure("", "") + remap("auth", url("/*")));
    Site inCode =
        offering(secrets())
            .webXml(deny(forwards) + tenure("", ""))
            .then(
                context ->
                    context
                        .getFilterRegistration("auth")
                        .addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), true, "/*"));
    Site forwardsBehind =
        offering(secrets())
            .webXml(
                deny(url("/*"))
                    + tenure("", ALL_DISPATCHERS)
                    + remap(
                        "auth",
                        forwards.replace("FORWARD", Host.isUndertow() ? "FORWARD" : "forward")));

    // Tomcat lists a pattern only once, however often it is mapped.
    for (Site site :
        Host.isTomcat() ? List.of(inXml, forwardsBehind) : List.of(inXml, forwardsBehind, inCode)) {
      logs.clear();
      assertThat(startFailure(site))
          .contains("[bypassed-filter] The filter auth might not run before GET /later.");
    }
    // Tenure sees no forward here, so none can skip the filter.
    Site sound =
        offering(secrets())
            .file("a", "")
            .webXml(deny(url("/*")) + tenure("", "") + remap("auth", forwards));
    assertThat(sound.start().get("/secret").status()).isEqualTo(401);
  }

  @Test
  void aFilterBehindIsAcceptedIfItCoversNoRouteOrIsIgnored() throws Exception {
    Site apart =
        offering(secrets())
            .at("/a")
            .file("a", "")
            .webXml(tenure("", "") + deny(url("/admin/*") + url("*.jsp")))
            .start();
    Site ignored =
        offering(secrets())
            .at("/b")
            .file("a", "")
            .webXml(tenure(parameter("ignoreFilters", "x, auth"), "") + deny(url("/*")))
            .start();

    assertThat(apart.get("/secret").status()).isEqualTo(200);
    assertThat(apart.get("/admin/x").status()).isEqualTo(401);
    assertThat(ignored.get("/secret").status()).isEqualTo(200);
  }

  @Test
  void anEarlierFiltersWrapperIsTheOneInjected() throws Exception {
    Site site =
        site()
            .install(secrets())
            .filter(
                "wrap",
                (request, response, chain) -> chain.doFilter(new SignedIn(request), response))
            .start();

    assertThat(site.get("/who", "X-User: forged").body()).isEqualTo("ann true ann");
  }

  @Test
  void aPlainServletsDependenciesGetTheWrapperToo() throws Exception {
    Site site =
        site()
            .filter(
                "wrap",
                (request, response, chain) -> chain.doFilter(new SignedIn(request), response))
            .servlet(
                "/plain",
                (request, response) ->
                    response.getWriter().print(Probe.of(request).request instanceof SignedIn))
            .install(secrets())
            .start();

    assertThat(site.get("/plain").body()).isEqualTo("true");
  }

  record Tenant(String name) {}

  @Test
  void filtersAndServletsShareTheRequestsScope() throws Exception {
    Site site =
        site()
            .filter(
                "tenant",
                (request, response, chain) -> {
                  WebApp.scope(request).set(Tenant.class, new Tenant("acme"));
                  Probe.of((HttpServletRequest) request);
                  chain.doFilter(request, response);
                })
            .servlet(
                "/plain",
                (request, response) -> {
                  Probe.of(request);
                  WebApp.scope(request).succeed();
                  response.getWriter().print(WebApp.scope(request).resolve(Tenant.class).name);
                })
            .install(app().wiring(b -> b.bind(Tenant.class).suppliedByScope()))
            .start();

    assertThat(site.get("/plain").body()).isEqualTo("acme");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  static class Report extends HttpServlet {
    private final Provider<Probe> probes;
    private final List<String> steps;

    @Inject
    Report(Provider<Probe> probes, List<String> steps) {
      this.probes = probes;
      this.steps = steps;
    }

    @PostConstruct
    void constructed() {
      steps.add("constructed");
    }

    @Override
    public void init() {
      steps.add("init");
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().print(probes.get().state() + " " + request.getPathInfo());
    }

    @Override
    public void destroy() {
      steps.add("destroy");
    }

    @PreDestroy
    void closed() {
      steps.add("closed");
    }
  }

  @ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
  static class Locked extends HttpServlet {}

  @ParameterizedTest
  @ValueSource(classes = {Boot.class, Installer.class})
  void tenureBuildsPlainServletsOnce(Class<?> type) throws Exception {
    List<String> steps = new CopyOnWriteArrayList<>();
    Site site =
        offering(
                app()
                    .wiring(b -> b.bind(new Key<List<String>>() {}).toInstance(steps))
                    .servlet("/r/*", Report.class)
                    .servlet("/s/*", Report.class)
                    .servlet("/locked", Locked.class))
            .webXml(listener(type))
            .start();

    assertThat(site.get("/r/1").body()).isEqualTo("open /1");
    assertThat(site.get("/s/2").body()).isEqualTo("open /2");
    assertThat(site.get("/locked").status()).isEqualTo(403);
    site.close();
    assertThat(steps).containsExactly("constructed", "init", "destroy", "closed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unmatchedRequestsAreAnsweredAsWithoutTenure(boolean staticFiles) throws Exception {
    Handler echo =
        (request, response) ->
            response
                .getWriter()
                .print(request.getCharacterEncoding() + " " + request.getParameter("a"));
    Site without = site().at("/a").servlet("/echo", echo);
    Site with = site().at("/b").servlet("/echo", echo).install(secrets());
    for (Site site : List.of(without, with)) {
      (staticFiles ? site.file("a.css", "p {}") : site).start();
    }

    for (String verb : List.of("GET", "HEAD", "POST", "DELETE", "OPTIONS")) {
      for (String path : List.of("/a.css", "/missing", "/WEB-INF/web.xml")) {
        assertThat(with.send(verb, path).status())
            .as(verb + " " + path)
            .isEqualTo(without.send(verb, path).status());
      }
    }
    assertThat(with.form("/echo", "a=%C3%A9").line())
        .isEqualTo(without.form("/echo", "a=%C3%A9").line());
  }
}
