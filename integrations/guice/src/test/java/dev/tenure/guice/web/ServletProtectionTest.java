package dev.tenure.guice.web;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.inject.Module;
import com.google.inject.Singleton;
import com.google.inject.servlet.ServletModule;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Site;
import dev.tenure.guice.GuiceWebAppListener;
import dev.tenure.guice.web.Shop.Diary;
import dev.tenure.servlet.Guard;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.PermitAll;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the builder asks for holds for the modules' servlets, or the application does not start. */
public class ServletProtectionTest extends ContainerTest {
  private final Diary diary = new Diary();

  @Retention(RetentionPolicy.RUNTIME)
  @interface Audited {}

  static class Work {}

  public static class Gate implements Guard {
    @Override
    public Object around(Chain chain) throws Exception {
      return chain.proceed();
    }
  }

  @Singleton
  static class Plain extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().print("servlet");
    }
  }

  @Singleton
  @PermitAll
  static class Marked extends Plain {
    private static final long serialVersionUID = 1;

    @Audited
    void audit() {}
  }

  private static Module serving(String pattern) {
    return new ServletModule() {
      @Override
      protected void configureServlets() {
        (pattern.startsWith("^") ? serveRegex(pattern) : serve(pattern)).with(Plain.class);
      }
    };
  }

  private Filter noting(String name) {
    return (request, response, chain) -> {
      diary.add(name);
      WebApp.scope(request).resolve(Work.class);
      if (name.equals(request.getParameter("stop"))) {
        ((HttpServletResponse) response).setStatus(302);
      } else {
        chain.doFilter(request, response);
      }
    };
  }

  private WebApp.Builder filtered() {
    Module filter =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            filter("/*").through(noting("module"));
          }
        };
    return GuiceWebAppListener.builder(filter, serving("/page"))
        .get("/route", (request, response) -> response.getWriter().print("route"))
        .wiring(
            b ->
                b.bind(Work.class)
                    .toFactory(Work::new)
                    .in(PER_HTTP_REQUEST)
                    .onSuccess(work -> diary.add("committed")));
  }

  private static List<Problem> problems(WebApp.Builder builder) {
    WiringException e = catchThrowableOfType(WiringException.class, builder::check);
    return e == null ? List.of() : e.problems();
  }

  @Test
  void theBuildersFiltersRunBetweenTheModulesFiltersAndTheirServlets() throws Exception {
    WebApp.Builder builder = filtered();
    builder.check();
    Site site = serve(builder.filter(Mapping.of("/*"), noting("builder")));

    for (String path : List.of("/page", "/route", "/page?stop=builder")) {
      String line = site.get(path).line();
      awaitIdle(site);
      diary.add(line);
    }

    assertThat(String.join(", ", diary.lines))
        .isEqualTo(
            "module, builder, committed, 200 servlet, module, builder, committed, 200 route,"
                + " module, builder, 302");
  }

  @Test
  void aCrossSiteRequestReachesNoServletAndCommitsNothing() throws Exception {
    Site site = serve(filtered().refuseCrossSiteRequests());

    assertThat(post(site, "cross-site")).startsWith("403");
    assertThat(diary.lines).containsExactly("module");
    assertThat(post(site, "same-origin")).isEqualTo("200 servlet");
  }

  private String post(Site site, String from) throws Exception {
    String line = site.send("POST", "/page", "Sec-Fetch-Site: " + from).line();
    awaitIdle(site);
    return line;
  }

  @Test
  void aFilterForAllServletsByNameStopsTheStart() throws Exception {
    WebApp.Builder builder =
        filtered().filter(Mapping.ofServlets("*").withName("late"), noting("late"));

    assertThat(startFailure(site().install(builder)))
        .contains(
            new Problem(
                    "unenforced-guard",
                    "A filter is mapped to all servlets by name, and would not run for the modules'.",
                    List.of("the filter late"),
                    "Map it to the URL pattern /*.")
                .toString());
  }

  private static Problem unenforced(String pattern, Class<?> servlet) {
    return new Problem(
        "unenforced-guard",
        "The guard Gate covers a module's servlet, and would not run for it.",
        List.of(pattern + " -> " + servlet.getName()),
        "Do its work for the servlet in a filter, and give the guard a prefix or an annotation"
            + " that only routes have.");
  }

  private static List<Problem> underAdmin(String pattern) {
    return problems(GuiceWebAppListener.builder(serving(pattern)).guard("/admin", new Gate()));
  }

  @Test
  void aGuardWhosePrefixAServletMayReachIsAProblem() {
    for (String pattern :
        List.of("/admin", "/admin/*", "/*", "/ad*", "*.do", "^/a.*", "^/b/x|/admin", "^/ad/?min")) {
      assertThat(underAdmin(pattern)).containsExactly(unenforced(pattern, Plain.class));
    }
    for (String pattern : List.of("/", "/administer", "/shop/*", "^/shop/[0-9]+")) {
      assertThat(underAdmin(pattern)).isEmpty();
    }
  }

  private static WebApp.Builder marked() {
    return GuiceWebAppListener.builder(serving("/page"), b -> b.bind(Plain.class).to(Marked.class));
  }

  @Test
  void aGuardWhoseAnnotationAServletHasIsAProblem() {
    assertThat(problems(marked().guard(Audited.class, new Gate())))
        .containsExactly(unenforced("/page", Marked.class));
  }

  @Test
  void aServletMustPermitAllWhereRulesAreRequired() {
    assertThat(problems(marked().requireAccessRules())).isEmpty();
    assertThat(problems(GuiceWebAppListener.builder(serving("/page")).requireAccessRules()))
        .containsExactly(
            new Problem(
                "no-access-rule",
                "A module's servlet has no access rule that Tenure would enforce.",
                List.of("/page -> " + Plain.class.getName()),
                "Put @PermitAll on its class if anyone whom the filters pass may use it, or make"
                    + " it a controller."));
  }
}
