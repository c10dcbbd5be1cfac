package dev.tenure.jetty;

import static dev.tenure.jetty.Client.ask;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.servlet.WebApp;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ForwardedHeadersTest {
  private static JettyServer server;

  private static JettyServer.Builder builder() {
    WebApp app =
        WebApp.builder()
            .get(
                "/",
                (request, response) ->
                    response
                        .getWriter()
                        .printf(
                            "%s %s %s %s",
                            request.getRemoteAddr(),
                            request.getRequestURL(),
                            request.getHeader("Host"),
                            request.isSecure()))
            .build();
    return JettyServer.builder(app).port(0);
  }

  @BeforeAll
  static void start() {
    server = builder().forwardedHeaders().start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static String seen(String... headers) {
    return ask(server.uri(), "GET", "/", headers).body();
  }

  private static String direct(String client, JettyServer to) {
    return client + " " + to.uri() + " " + to.uri().getAuthority() + " false";
  }

  @Test
  void eitherKindOfHeaderGivesTheClientSchemeAndHost() {
    assertThat(seen()).isEqualTo(direct("127.0.0.1", server));
    assertThat(
            seen(
                "X-Forwarded-For", "192.0.2.1",
                "X-Forwarded-Proto", "https",
                "X-Forwarded-Host", "shop.example"))
        .isEqualTo("192.0.2.1 https://shop.example/ shop.example true");
    assertThat(seen("X-Forwarded-Host", "shop.example", "X-Forwarded-Port", "81"))
        .isEqualTo("127.0.0.1 http://shop.example:81/ shop.example:81 false");
    assertThat(seen("Forwarded", "for=\"[2001:db8::1]:7\";proto=https;host=shop.example"))
        .isEqualTo("[2001:db8::1] https://shop.example/ shop.example true");
    assertThat(seen("X-Forwarded-For", "2001:db8::1")).isEqualTo(direct("[2001:db8::1]", server));
  }

  @Test
  void whatTheClientSentBeforeTheProxysEntryIsIgnored() {
    for (List<String> headers :
        List.of(
            List.of("X-Forwarded-For", "198.51.100.6, 192.0.2.1"),
            List.of("X-Forwarded-For", "198.51.100.6", "X-Forwarded-For", "192.0.2.1"),
            List.of("X-Forwarded-For", "192.0.2.1", "X-Forwarded-Proto", "https, http"),
            List.of("Forwarded", "for=198.51.100.6;proto=https", "X-Forwarded-For", "192.0.2.1"),
            List.of("Forwarded", "for=198.51.100.6;host=forged.example, for=192.0.2.1"),
            List.of("Forwarded", "for=198.51.100.6;a=\", for=192.0.2.1"),
            List.of("Forwarded", "for=192.0.2.1", "X-Forwarded-Host", "forged.example"),
            List.of(
                "X-Forwarded-For", "192.0.2.1",
                "X-Forwarded-Server", "forged.example",
                "X-Proxied-Https", "on",
                "Proxy-Ssl-Id", "a",
                "Proxy-Auth-Cert", "a"))) {
      assertThat(seen(headers.toArray(String[]::new)))
          .as("%s", headers)
          .isEqualTo(direct("192.0.2.1", server));
    }
  }

  @Test
  void aMalformedHeaderIs400() {
    assertThat(ask(server.uri(), "GET", "/", "X-Forwarded-Port", "many").statusCode())
        .isEqualTo(400);
  }

  @Test
  void withoutTheCallNoHeaderIsBelieved() {
    try (JettyServer plain = builder().start()) {
      assertThat(ask(plain.uri(), "GET", "/", "X-Forwarded-For", "192.0.2.1").body())
          .isEqualTo(direct("127.0.0.1", plain));
    }
  }
}
