package dev.tenure.jetty;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import org.eclipse.jetty.server.ServerConnector;

/** The server's address. */
final class Listening {
  private Listening() {}

  /** Binds the port before anything starts, and says plainly why that fails. */
  static void open(ServerConnector connector, String host, int port) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("A port is from 0 to 65535, not " + port + ".");
    }
    connector.setHost(host);
    connector.setPort(port);
    try {
      connector.open();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String reason =
          cause instanceof UnresolvedAddressException
              ? "the host is unknown"
              : String.valueOf(cause.getMessage());
      throw new UncheckedIOException(
          cause instanceof BindException && reason.contains("in use")
              ? "Port "
                  + port
                  + " on "
                  + host
                  + " is already in use. Stop the program that has it, or choose another port."
              : "Cannot listen on port " + port + " of " + host + ": " + reason + ".",
          e);
    }
  }

  static URI uri(ServerConnector connector, String contextPath)
      throws IOException, URISyntaxException {
    InetSocketAddress bound =
        (InetSocketAddress) ((ServerSocketChannel) connector.getTransport()).getLocalAddress();
    String host = bound.getAddress().isAnyLocalAddress() ? "127.0.0.1" : connector.getHost();
    String path = contextPath.endsWith("/") ? contextPath : contextPath + "/";
    return new URI("http", null, host, bound.getPort(), path, null, null);
  }
}
