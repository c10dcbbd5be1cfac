package dev.tenure.jetty;

import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.ForwardedRequestCustomizer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;

/**
 * Believes only what the nearest proxy wrote. Jetty's customizer takes the first entry of a list,
 * which is the client's own when a proxy appends, and prefers {@code Forwarded}, which most proxies
 * pass on unread.
 */
final class ForwardedHeaders implements HttpConfiguration.Customizer {
  private static final List<HttpHeader> STANDARD = List.of(HttpHeader.FORWARDED);
  private static final List<HttpHeader> CUSTOMARY =
      List.of(
          HttpHeader.X_FORWARDED_FOR,
          HttpHeader.X_FORWARDED_PROTO,
          HttpHeader.X_FORWARDED_HOST,
          HttpHeader.X_FORWARDED_PORT);

  private final ForwardedRequestCustomizer jetty = new ForwardedRequestCustomizer();

  ForwardedHeaders() {
    // Few proxies write or remove these, so they would be the client's.
    jetty.setForwardedServerHeader("");
    jetty.setForwardedHttpsHeader("");
    jetty.setForwardedCipherSuiteHeader("");
    jetty.setForwardedSslSessionIdHeader("");
  }

  @Override
  public Request customize(Request request, HttpFields.Mutable responseHeaders) {
    HttpFields sent = request.getHeaders();
    boolean standard =
        sent.contains(HttpHeader.FORWARDED) && !sent.contains(HttpHeader.X_FORWARDED_FOR);
    HttpFields.Mutable kept = HttpFields.build(sent);
    STANDARD.forEach(kept::remove);
    CUSTOMARY.forEach(kept::remove);
    for (HttpHeader header : standard ? STANDARD : CUSTOMARY) {
      String list = String.join(",", sent.getValuesList(header));
      // Quotes are not parsed: a client could leave one open, to swallow the proxy's entry.
      String last = list.substring(list.lastIndexOf(',') + 1).strip();
      if (!last.isEmpty()) {
        kept.add(header, last);
      }
    }
    HttpFields believed = kept.asImmutable();
    return jetty.customize(
        new Request.Wrapper(request) {
          @Override
          public HttpFields getHeaders() {
            return believed;
          }
        },
        responseHeaders);
  }
}
