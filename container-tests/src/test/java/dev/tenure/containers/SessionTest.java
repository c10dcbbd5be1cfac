package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Flash;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The session, its state, and flash messages. */
class SessionTest extends ContainerTest {
  static class Cart implements Serializable {
    final List<String> items = new ArrayList<>();
  }

  static class Shop {
    @Get("/plain")
    String plain() {
      return "plain";
    }

    @Get("/cart")
    String cart(Cart cart, Flash flash) {
      return cart.items + " " + flash.get("notice").orElse("-");
    }

    @Get("/other")
    String other(Flash flash) {
      return flash.get("notice").orElse("-");
    }

    @Post("/add/{item}")
    Reply add(@PathParam String item, Probe probe, Cart cart, Flash flash) {
      cart.items.add(item);
      flash.put("notice", "added " + item);
      probe.commitFailure = item.equals("late") ? new StatusException(409, "Too late.") : null;
      if (item.equals("bad")) {
        throw new StatusException(400, "Not that.");
      }
      return Reply.redirect("/cart?after=" + item);
    }

    @Post("/later")
    CompletionStage<String> later(Cart cart) {
      return CompletableFuture.supplyAsync(
          () -> "" + cart.items.add("later"),
          CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
    }

    @Post("/own")
    void own(Cart cart, Flash flash, HttpServletResponse response) throws IOException {
      cart.items.add("own");
      flash.put("notice", "own");
      response.sendRedirect("cart");
    }

    @Post("/end")
    Reply end(HttpSession session, Cart cart, Flash flash) {
      cart.items.add("last");
      session.invalidate();
      flash.put("notice", "bye");
      return Reply.redirect("/cart/");
    }
  }

  private Site site;
  private String cookie = "Cookie: a=b";

  @BeforeEach
  void deploy() throws Exception {
    site =
        site().at("/shop").install(app().controller(Shop.class).sessionState(Cart.class)).start();
  }

  private String visit(String verb, String path) throws IOException {
    Answer answer = site.send(verb, path, cookie);
    if (answer.header("Set-Cookie") != null) {
      cookie = "Cookie: " + answer.header("Set-Cookie").split(";", 2)[0];
    }
    return answer.status() < 300 ? answer.body() : "" + answer.status();
  }

  @Test
  void aRouteThatChangesNothingMakesNoSession() throws Exception {
    assertThat(site.get("/plain").header("Set-Cookie")).isNull();
    assertThat(site.get("/cart").header("Set-Cookie")).isNull();
    assertThat(site.send("POST", "/later").header("Set-Cookie")).isNotNull();
  }

  @Test
  void stateAndMessagesAreKeptOnlyOnSuccessAndAMessageIsSeenOnce() throws Exception {
    assertThat(visit("POST", "/add/tea")).isEqualTo("303");
    assertThat(visit("GET", "/other")).isEqualTo("-");
    assertThat(site.get("/cart").body()).isEqualTo("[] -");
    assertThat(visit("GET", "/cart?after=tea")).isEqualTo("[tea] added tea");
    assertThat(visit("GET", "/cart")).isEqualTo("[tea] -");

    assertThat(visit("POST", "/add/bad") + visit("POST", "/add/late")).isEqualTo("400409");
    assertThat(visit("POST", "/later")).isEqualTo("true");
    assertThat(visit("GET", "/cart")).isEqualTo("[tea, later] -");

    visit("POST", "/end");
    assertThat(visit("GET", "/cart")).isEqualTo("[] bye");
  }

  @Test
  void aHandlerThatRedirectsByItselfKeepsThemToo() throws Exception {
    assertThat(visit("POST", "/own")).isEqualTo("302");
    awaitIdle(site);

    assertThat(visit("GET", "/cart")).isEqualTo("[own] own");
  }
}
