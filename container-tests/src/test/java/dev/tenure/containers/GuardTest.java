package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Guard;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Reply;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards, access rules and the check of a request's origin. */
class GuardTest extends ContainerTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Plan {
    String value();
  }

  record PlanGuard(Probe probe) implements Guard {
    @Override
    public Object around(Chain chain) throws Exception {
      String needed = chain.annotation(Plan.class).orElseThrow().value();
      return needed.equals(chain.request().getHeader("Plan"))
          ? chain.proceed()
          : Reply.status(402).body(List.of(chain.pattern() + " needs " + needed));
    }
  }

  @Plan("basic")
  static class Paid {
    @Get("/reports/{n}")
    @Plan("gold")
    Map<String, Integer> report(@PathParam int n) {
      return Map.of("n", n);
    }

    @Post("/touch")
    void touch() {}
  }

  static class Pages {
    @Get("/{*path}")
    String any(@PathParam String path, Probe probe) {
      if (path.endsWith("broken")) {
        throw new IllegalStateException();
      }
      return path;
    }

    @Get("/half")
    void half(HttpServletResponse response) throws IOException {
      response.getWriter().print("half");
      throw new IllegalStateException();
    }

    @Get("/with-widget")
    String withWidget(HttpServletRequest request, HttpServletResponse response) {
      try {
        request.getRequestDispatcher("/broken").include(request, response);
        return "whole";
      } catch (IOException | ServletException | RuntimeException e) {
        return "saved";
      }
    }

    @Get("/admin/later")
    CompletionStage<String> later(Probe probe) {
      return CompletableFuture.supplyAsync(() -> any("broken", probe));
    }
  }

  @Test
  void aGuardAnswersBeforeAnyArgumentIsRead() throws Exception {
    Site site =
        serve(app().controller(Paid.class).guard(Plan.class, PlanGuard.class).inspector("/_"));

    assertThat(site.get("/reports/x").line()).isEqualTo("402 [\"/reports/{n} needs gold\"]");
    assertThat(site.get("/reports/1", "Plan: gold").line()).isEqualTo("200 {\"n\":1}");
    assertThat(site.send("POST", "/touch").line()).isEqualTo("402 [\"/touch needs basic\"]");
    assertThat(site.send("POST", "/touch", "Plan: basic").line()).isEqualTo("200");
    assertThat(site.get("/_").body())
        .containsPattern("(?s)/reports/.*PlanGuard.*remark\">guard<.*Probe");
  }

  @Test
  void aPrefixHoldsWhicheverRouteServesItAndGuardsRunInOrder() throws Exception {
    Site site =
        serve(
            app()
                .controller(Pages.class)
                .guard("/admin", chain -> "a(" + chain.proceed() + ")")
                .guard("/{any}/x/*", chain -> "b(" + chain.proceed() + ")"));

    assertThat(site.get("/admin").body()).isEqualTo("a(admin)");
    assertThat(site.get("/%61dmin;v=1/x/y").body()).isEqualTo("a(b(admin/x/y))");
    assertThat(site.get("/administer").body()).isEqualTo("administer");
  }

  @Test
  void aFailureThatAGuardAnswersStillDoesNotCommit() throws Exception {
    Guard forgiving =
        chain -> {
          try {
            Object result = chain.proceed();
            return ((CompletionStage<?>) result).handle((value, failure) -> "sorry");
          } catch (IllegalStateException e) {
            return "sorry";
          }
        };
    Site site = serve(app().controller(Pages.class).guard("/", forgiving));

    assertThat(site.get("/broken").line()).isEqualTo("200 sorry");
    assertThat(site.get("/half").line()).isEqualTo("200 sorry");
    assertThat(site.get("/admin/later").line()).isEqualTo("200 sorry");
    assertThat(ledger.endings()).containsExactly("IllegalStateException", "IllegalStateException");
  }

  @Test
  void anIncludesFailureIsItsIncludersToJudgeWithOrWithoutAGuard() throws Exception {
    Site site = serve(app().controller(Pages.class).guard("/", Guard.Chain::proceed));

    assertThat(site.get("/with-widget").line()).isEqualTo("200 saved");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  interface Crud {
    @Get("/x")
    default void x() {}
  }

  @DenyAll
  interface ClosedCrud extends Crud {}

  @DenyAll
  interface Closed {}

  @PermitAll
  static class Open {}

  @DenyAll
  @Retention(RetentionPolicy.RUNTIME)
  @interface Shut {}

  static class BySubinterface implements ClosedCrud {}

  static class ByMarker extends Open implements Crud, Closed {}

  @Shut
  static class ByOwnAnnotation implements Crud {}

  @DenyAll
  static class ClosedBase {
    @Get("/x")
    void x() {}
  }

  @PermitAll
  static class Overriding extends ClosedBase {
    @Override
    void x() {}
  }

  static class OpenMethod {
    @Get("/x")
    @PermitAll
    void x() {}
  }

  @DenyAll
  static class Closing extends OpenMethod {
    @Override
    void x() {}
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        BySubinterface.class,
        ByMarker.class,
        ByOwnAnnotation.class,
        Overriding.class,
        Closing.class
      })
  void noClassOpensWhatAnotherHasClosed(Class<?> controller) throws Exception {
    assertThat(serve(app().controller(controller)).get("/x").status()).isEqualTo(401);
  }

  @RolesAllowed("auditor")
  interface Audits {
    @Get("/audit")
    String audit();
  }

  @RolesAllowed({"staff", "admin"})
  static class Office implements Audits {
    @Get("/desk")
    String desk(Principal user) {
      return user.getName();
    }

    @Get("/lobby")
    @PermitAll
    String lobby(Optional<Principal> user) {
      return user.map(Principal::getName).orElse("guest");
    }

    @Get("/me")
    @PermitAll
    String me(Principal user) {
      return user.getName();
    }

    @Get("/vault")
    @DenyAll
    String vault() {
      return "gold";
    }

    @Override
    @RolesAllowed("auditor")
    public String audit() {
      return "books";
    }
  }

  @PermitAll
  static class Annex extends Office {
    @Override
    String vault() {
      return "more gold";
    }
  }

  /** Signs in the user that a header names, in the one role of that name. */
  private static void signIn(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String name = ((HttpServletRequest) request).getHeader("User");
    chain.doFilter(
        new HttpServletRequestWrapper((HttpServletRequest) request) {
          @Override
          public Principal getUserPrincipal() {
            return name == null ? null : () -> name;
          }

          @Override
          public boolean isUserInRole(String role) {
            return role.equals(name);
          }
        },
        response);
  }

  @ParameterizedTest
  @ValueSource(classes = {Office.class, Annex.class})
  void rolesAreJudgedByThePrincipalAndInheritedWithTheRoute(Class<?> controller) throws Exception {
    Site site =
        site()
            .filter("sign-in", GuardTest::signIn)
            .servlet(
                "/forward",
                (request, response) ->
                    request.getRequestDispatcher("/desk").forward(request, response))
            .servlet(
                "/include",
                (request, response) ->
                    request.getRequestDispatcher("/desk").include(request, response))
            .install(app().controller(controller).requireAccessRules().inspector("/_", "admin"))
            .start();
    String cases =
        """
        /desk 401 403 200 200
        /forward 401 403 200 200
        /lobby 200 200 200 200
        /me 401 200 200 200
        /vault 401 403 403 403
        /audit 401 200 403 403
        /_ 401 403 403 200
        """;

    for (String line : cases.lines().toList()) {
      for (String verb : List.of("GET", "HEAD")) {
        String path = line.substring(0, line.indexOf(' '));
        StringBuilder seen = new StringBuilder(path);
        for (String user : List.of("Other: x", "User: auditor", "User: staff", "User: admin")) {
          seen.append(' ').append(site.send(verb, path, user).status());
        }
        assertThat(seen.toString()).as(verb).isEqualTo(line);
      }
    }
    assertThat(site.get("/lobby").body() + site.get("/lobby", "User: ann").body())
        .isEqualTo("guestann");
    assertThat(site.get("/include", "User: staff").line()).isEqualTo("200 staff");
    assertThat(site.get("/include", "User: auditor").status()).isEqualTo(500);
  }

  @Test
  void anUnsafeVerbFromAnotherOriginIsRefused() throws Exception {
    Site site =
        site()
            .servlet("/plain", (request, response) -> {})
            .install(
                app()
                    .post("/send", (request, response) -> {})
                    .get("/send", (request, response) -> {})
                    .refuseCrossSiteRequests("HTTPS://Partner.example:443/"))
            .start();
    String cases =
        """
        Accept: */* -> 200
        Sec-Fetch-Site: same-origin|Origin: https://proxy.example -> 200
        Sec-Fetch-Site: none -> 200
        Sec-Fetch-Site: same-site|Origin: http://a.shop.example -> 403
        Sec-Fetch-Site: cross-site|Origin: http://shop.example -> 403
        Sec-Fetch-Site: cross-site|Origin: https://partner.example -> 200
        Origin: http://shop.example -> 200
        Origin: https://SHOP.example -> 200
        Origin: http://shop.example:8080 -> 403
        Origin: http://shop.example.other.example -> 403
        Origin: http://partner.example -> 403
        Origin: null -> 403
        """;

    for (String line : cases.lines().toList()) {
      String[] halves = line.split(" -> ", 2);
      for (String start : List.of("POST /send", "DELETE /plain", "GET /send")) {
        try (Connection client = site.connect()) {
          String head =
              start + " HTTP/1.1|Host: shop.example|Content-Length: 0|" + halves[0] + "||";
          client.write(head.replace("|", "\r\n").getBytes(StandardCharsets.UTF_8));
          assertThat("" + client.read().status())
              .as(start + " " + line)
              .isEqualTo(start.startsWith("GET") ? "200" : halves[1]);
        }
      }
    }
  }
}
