package dev.tenure.jetty;

import static dev.tenure.jetty.Client.ask;
import static dev.tenure.jetty.Client.cookie;
import static dev.tenure.jetty.Client.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.servlet.Flash;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.servlet.Filter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import org.eclipse.jetty.session.DatabaseAdaptor;
import org.eclipse.jetty.session.DefaultSessionIdManager;
import org.eclipse.jetty.session.JDBCSessionDataStore;
import org.eclipse.jetty.session.NullSessionCache;
import org.eclipse.jetty.session.SessionCache;
import org.h2.jdbcx.JdbcConnectionPool;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The set-up of docs/deployment.md, with one node here and one in a JVM that is killed. */
class TwoNodesTest {
  static class Cart implements Serializable {
    private static final long serialVersionUID = 1;
    String items = "";
  }

  static class Shop {
    private final Cart cart;
    private final Flash flash;

    @Inject
    Shop(Cart cart, Flash flash) {
      this.cart = cart;
      this.flash = flash;
    }

    @Post("/cart")
    Reply add(@QueryParam("item") String item) {
      cart.items += item + ";";
      flash.put("notice", "Added " + item);
      return Reply.redirect("/cart");
    }

    @Get("/cart")
    String show() {
      return cart.items + " " + flash.get("notice").orElse("-");
    }
  }

  static class Node {
    public static void main(String[] args) {
      System.out.println(start("doomed", JdbcConnectionPool.create(args[0], "", "")).uri());
    }

    static JettyServer start(String nodeName, JdbcConnectionPool database) {
      // Jetty saves a session when its request ends, which this delays until a byte is on stdin.
      Filter hang =
          (request, response, chain) -> {
            chain.doFilter(request, response);
            if (request.getParameter("hang") != null) {
              response.setContentLength(0);
              response.flushBuffer();
              System.in.read();
            }
          };
      WebApp app = WebApp.builder().sessionState(Cart.class).controller(Shop.class).build();
      return JettyServer.builder(app)
          .port(0)
          .context(context -> context.addFilter(hang, "/*", null))
          .server(
              server -> {
                DefaultSessionIdManager ids = new DefaultSessionIdManager(server);
                ids.setWorkerName(nodeName);
                server.addBean(ids, true);
              })
          .context(
              context -> {
                DatabaseAdaptor adaptor = new DatabaseAdaptor();
                adaptor.setDatasource(database);
                JDBCSessionDataStore store = new JDBCSessionDataStore();
                store.setDatabaseAdaptor(adaptor);
                store.setSavePeriodSec(60);
                SessionCache cache = new NullSessionCache(context.getSessionHandler());
                cache.setSessionDataStore(store);
                cache.setFlushOnResponseCommit(true);
                context.getSessionHandler().setSessionCache(cache);
              })
          .sessions()
          .start();
    }
  }

  @Test
  @Timeout(60)
  void stateAndAFlashMessageSurviveAChangeOfNodeAndTheDeathOfOne() throws Exception {
    System.setProperty("h2.bindAddress", "127.0.0.1");
    JdbcConnectionPool database = JdbcConnectionPool.create("jdbc:h2:mem:sessions", "", "");
    Server shared = Server.createTcpServer("-tcpPort", "0").start();
    try (JettyServer survivor = Node.start("survivor", database)) {
      Process doomed = launch("jdbc:h2:tcp://127.0.0.1:" + shared.getPort() + "/mem:sessions");
      try (BufferedReader out = doomed.inputReader()) {
        URI a = URI.create(out.readLine());
        URI b = survivor.uri();

        String cookie = cookie(ask(a, "POST", "/cart?item=tea"));
        assertThat(cookie).startsWith("JSESSIONID=doomed");
        assertThat(send(b, "GET", "/cart", cookie)).isEqualTo("200 tea; Added tea");
        assertThat(send(a, "GET", "/cart", cookie)).isEqualTo("200 tea; -");
        assertThat(send(b, "POST", "/cart?item=jam", cookie)).isEqualTo("303 ");
        assertThat(send(a, "GET", "/cart", cookie)).isEqualTo("200 tea;jam; Added jam");

        // A request that ends after its client has moved on must not save its copy again.
        assertThat(send(a, "POST", "/cart?item=egg&hang", cookie)).isEqualTo("303 ");
        assertThat(send(b, "GET", "/cart", cookie)).isEqualTo("200 tea;jam;egg; Added egg");
        doomed.getOutputStream().write('x');
        doomed.getOutputStream().flush();
        assertThat(send(a, "GET", "/cart", cookie)).isEqualTo("200 tea;jam;egg; -");

        assertThat(send(a, "POST", "/cart?item=oil&hang", cookie)).isEqualTo("303 ");
        // Unlike Process.destroyForcibly, this leaves the pipe open that the request waits on.
        doomed.toHandle().destroyForcibly();
        doomed.waitFor();
        assertThat(send(b, "GET", "/cart", cookie)).isEqualTo("200 tea;jam;egg;oil; Added oil");
        assertThat(send(b, "GET", "/cart", cookie)).isEqualTo("200 tea;jam;egg;oil; -");
      } finally {
        doomed.destroyForcibly();
      }
    } finally {
      shared.stop();
      database.dispose();
    }
  }

  private static String send(URI node, String verb, String path, String cookie) {
    return summary(ask(node, verb, path, "Cookie", cookie));
  }

  private static Process launch(String databaseUrl) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Node.class.getName(),
            databaseUrl)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
