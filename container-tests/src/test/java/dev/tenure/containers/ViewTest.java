package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.View;
import dev.tenure.servlet.ViewRenderer;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class ViewTest extends ContainerTest {
  static class Pages {
    @Post("/save")
    View save(@QueryParam boolean fails, Probe probe) {
      probe.commitFailure = fails ? new StatusException(409, "Too late.") : null;
      return View.of("saved").with("what", "é");
    }

    @Get("/later")
    CompletionStage<Reply> later(@QueryParam String name) {
      Reply reply = Reply.status(400).body(View.of(name, Map.of("what", "this")));
      return PendingStage.of(reply);
    }
  }

  record Renderer(Probe probe) implements ViewRenderer {
    @Override
    public void render(View view, ResultWriter.Destination to) throws IOException {
      to.send("text/html", view.name() + " " + view.model().get("what"));
    }
  }

  private static void check(Site site) throws IOException {
    Answer saved = site.send("POST", "/save");
    assertThat(saved.type() + " " + saved.line()).isEqualTo("text/html;charset=utf-8 200 saved é");
    assertThat(site.send("POST", "/save?fails").problem()).isEqualTo("409 Too late.");
    assertThat(site.get("/later?name=saved").line()).isEqualTo("400 saved this");
  }

  @Test
  void theBoundRendererWritesAViewOnlyAfterTheCommit() throws Exception {
    check(
        serve(
            app()
                .controller(Pages.class)
                .wiring(b -> b.bind(ViewRenderer.class).to(Renderer.class))));
  }

  @Test
  void soDoesAJspOrTheServletInItsPlace() throws Exception {
    Site site = site();
    if (Host.isTomcat()) {
      site.withJsp()
          .file(
              "WEB-INF/views/saved.jsp",
              "<%@ page session='false' contentType='text/html;charset=utf-8' %>saved ${what}");
    } else {
      site.servlet(
          "/WEB-INF/views/saved.jsp",
          (request, response) -> {
            response.setContentType("text/html;charset=utf-8");
            response.getWriter().print("saved " + request.getAttribute("what"));
          });
    }
    site.install(
            app()
                .controller(Pages.class)
                .wiring(
                    b ->
                        b.bind(ViewRenderer.class)
                            .toInstance(ViewRenderer.jsp("/WEB-INF/views/", ".jsp"))))
        .start();

    check(site);
    assertThat(site.get("/later?name=../web.xml%3F").status()).isEqualTo(500);
  }
}
