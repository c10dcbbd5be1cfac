package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Scope;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

class DispatchTest extends ContainerTest {
  static class Pages {
    @Get("/forward")
    void forward(Probe probe, HttpServletRequest request, HttpServletResponse response)
        throws Exception {
      request.getRequestDispatcher("/b?x=1").forward(request, response);
    }

    @Get("/include/{name}")
    @Post("/include/{name}")
    String include(
        @QueryParam @DefaultValue("/b?x=1") String page,
        Probe probe,
        Scope scope,
        HttpServletRequest request,
        HttpServletResponse response)
        throws Exception {
      request.getRequestDispatcher(page).include(request, response);
      boolean restored = scope.resolve(HttpServletRequest.class) == request;
      return " then "
          + probe.state()
          + " "
          + probe.commits
          + " "
          + restored
          + " "
          + WebApp.pathParam(request, "name")
          + " 漢";
    }

    @Get("/b")
    String b(
        @QueryParam int x,
        @QueryParam Optional<String> y,
        Probe probe,
        HttpServletRequest request) {
      return "漢 "
          + x
          + " "
          + request.getParameter("x")
          + " "
          + y.orElse("-")
          + " "
          + request.getDispatcherType();
    }

    @Get("/later")
    CompletionStage<String> later() {
      return PendingStage.of("later");
    }

    @Get("/throws")
    String fails() throws java.sql.SQLException {
      throw new java.sql.SQLException("inner");
    }

    @Get("/style.css")
    void guarded(HttpServletRequest request, HttpServletResponse response) throws Exception {
      request.getServletContext().getNamedDispatcher("default").forward(request, response);
    }
  }

  private WebApp.Builder pages() {
    return app().controller(Pages.class);
  }

  @Test
  void aForwardSeesItsQueryAndTheCallersProbe() throws Exception {
    assertThat(serve(pages()).get("/forward?x=9&y=kept").body()).isEqualTo("漢 1 1 kept FORWARD");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void anIncludeSeesItsQueryAndLeavesTheCallersScopeAsItWas() throws Exception {
    Site site = serve(pages());

    assertThat(site.get("/include/n?y=kept").body())
        .isEqualTo("漢 1 1 kept INCLUDE then open 0 true n 漢");
    assertThat(site.send("POST", "/include/n").body()).startsWith("漢 1 1 - INCLUDE then");
    assertThat(site.get("/include/n?page=/later").body()).startsWith("later then open");
    assertThat(ledger.endings()).containsExactly("committed", "committed", "committed");
  }

  @Test
  void anIncludedFailureIsTheIncluders() throws Exception {
    Site site =
        serve(
            pages()
                .onError(
                    java.sql.SQLException.class,
                    (e, request, response) -> response.getWriter().print(e.getMessage())));

    assertThat(site.get("/include/n?page=/throws").line()).isEqualTo("500 inner");
    assertThat(ledger.endings()).containsExactly("SQLException");
  }

  @Test
  void anIncluderThatCatchesTheFailureStillCommits() throws Exception {
    Site site =
        serve(
            pages()
                .get(
                    "/tolerant",
                    (request, response) -> {
                      Probe.of(request);
                      try {
                        request.getRequestDispatcher("/throws").include(request, response);
                      } catch (ServletException e) {
                        response.getWriter().print(e.getCause().getMessage());
                      }
                    }));

    assertThat(site.get("/tolerant").line()).isEqualTo("200 inner");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aFilterCanIncludeAPageBeforeTheRoute() throws Exception {
    Site site =
        site()
            .filter(
                "banner",
                (request, response, chain) -> {
                  request.getRequestDispatcher("/b?x=1").include(request, response);
                  chain.doFilter(request, response);
                })
            .install(pages())
            .start();

    assertThat(site.get("/b?x=2").body()).isEqualTo("漢 1 1 - INCLUDE漢 2 2 - REQUEST");
  }

  @Test
  void aPlainServletCanIncludeAndForwardToRoutes() throws Exception {
    Site site =
        site()
            .servlet(
                "/plain/include",
                (request, response) -> {
                  request.getRequestDispatcher("/b?x=2").include(request, response);
                  response.getWriter().print(" " + Probe.of(request).commits);
                })
            .servlet(
                "/plain/forward",
                (request, response) ->
                    request.getRequestDispatcher("/later").forward(request, response))
            .install(pages())
            .start();

    assertThat(site.get("/plain/include").body()).isEqualTo("漢 2 2 - INCLUDE 0");
    assertThat(site.get("/plain/forward").body()).isEqualTo("later");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aDispatchByServletNameDoesNotMatchTheRouteAgain() throws Exception {
    assertThat(site().file("style.css", "p {}").install(pages()).start().get("/style.css").line())
        .isEqualTo("200 p {}");
  }

  static class Audited {
    @Get("/{how}")
    @SuppressWarnings("FutureReturnValueIgnored") // Tenure looks at the value's own type.
    Object answer(@PathParam String how, Audit audit) throws IOException {
      audit.request.setAttribute("how", how);
      switch (how) {
        case "sync" -> {
          return Reply.status(201).body("x");
        }
        case "stage" -> {
          return PendingStage.of(Reply.status(202));
        }
        case "redirect" -> audit.response.sendRedirect("/sync");
        case "async" -> {
          AsyncContext async = audit.request.startAsync();
          async.start(
              () -> {
                audit.response.setStatus(203);
                async.complete();
              });
        }
        default -> throw new IllegalStateException();
      }
      return null;
    }
  }

  record Audit(HttpServletRequest request, HttpServletResponse response) {}

  @Test
  void aCloseHookReadsTheRequestAndTheStatus() throws Exception {
    BlockingQueue<String> seen = new LinkedBlockingQueue<>();
    Site site =
        serve(
            app()
                .controller(Audited.class)
                .wiring(
                    b ->
                        b.bind(Audit.class)
                            .onClose(
                                (audit, outcome) ->
                                    seen.add(
                                        audit.request.getAttribute("how")
                                            + " "
                                            + audit.response.getStatus()))));

    for (String expected :
        List.of("sync 201", "stage 202", "async 203", "redirect 302", "throw 500")) {
      site.get("/" + expected.substring(0, expected.indexOf(' ')));
      assertThat(seen.poll(20, TimeUnit.SECONDS)).isEqualTo(expected);
    }
  }

  private static Handler forwardTo(String path) {
    return (request, response) -> request.getRequestDispatcher(path).forward(request, response);
  }

  @Test
  void aRouteThatStartsWithAVariableDoesNotHideTheViews() throws Exception {
    Handler view = (request, response) -> response.getWriter().print("view");
    Site site =
        site()
            .file("views/a.view", "")
            .servlet("*.view", view)
            .install(
                app()
                    .get("/{a}/{b}", forwardTo("/WEB-INF/a.view"))
                    .post("/save", forwardTo("/WEB-INF/a.view"))
                    .put("/save", forwardTo("/views/a.view"))
                    .delete("/{a}/{b}", forwardTo("/views/a.view"))
                    .get("/alias", forwardTo("/x/y"))
                    .get("/inner", forwardTo("/WEB-INF/route"))
                    .get("/WEB-INF/route", (request, response) -> response.setStatus(202)))
            .start();

    assertThat(site.get("/x/y").line()).isEqualTo("200 view");
    assertThat(site.send("POST", "/save").line()).isEqualTo("200 view");
    assertThat(site.send("PUT", "/save").line()).isEqualTo("200 view");
    assertThat(site.send("DELETE", "/x/y").line()).isEqualTo("200 view");
    assertThat(site.get("/alias").line()).isEqualTo("200 view");
    assertThat(site.get("/inner").status()).isEqualTo(202);
  }

  @Test
  @EnabledIf("dev.tenure.containers.host.Host#isTomcat")
  void aJspSeesTheOpenScopeOfTheRouteThatForwardsToIt() throws Exception {
    Site site =
        site()
            .file(
                "WEB-INF/view.jsp",
                "<%@ page session='false' %>${name} <%= dev.tenure.servlet.WebApp.scope(request).isOpen() %>")
            .withJsp()
            .install(
                app()
                    .get(
                        "/{a}/{b}",
                        (request, response) -> {
                          Probe.of(request);
                          request.setAttribute("name", WebApp.pathParam(request, "b"));
                          forwardTo("/WEB-INF/view.jsp").handle(request, response);
                        }))
            .start();

    assertThat(site.get("/users/ann").line()).isEqualTo("200 ann true");
    assertThat(ledger.endings()).containsExactly("committed");
  }
}
