package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.graph.Contender;
import java.net.InetAddress;
import java.net.Socket;

/** The program of a fresh JVM that starts a site and asks it once, by a plain socket. */
public final class FirstAnswer {
  private static final int TIMEOUT_MILLIS = 60_000;

  private static final String REQUEST =
      ("POST " + Site.TARGET + " HTTP/1.1\r\nHost: " + Site.HOST + "\r\nConnection: close\r\n")
          + ("Content-Type: " + Site.JSON + "\r\nContent-Length: ");

  private FirstAnswer() {}

  /**
   * Prints the nanoseconds until it had the whole answer.
   *
   * @param arguments the name of a contender
   */
  public static void main(String[] arguments) {
    long start = System.nanoTime();
    int status = 1;
    try {
      String answer = ask(Site.of(Contender.valueOf(arguments[0])).start());
      long elapsed = System.nanoTime() - start;
      if (answer.startsWith("HTTP/1.1 200") && answer.endsWith(Site.ANSWER)) {
        System.out.println(elapsed);
        status = 0;
      } else {
        System.err.println("The first answer is wrong:\n" + answer);
      }
    } catch (Exception | LinkageError e) {
      e.printStackTrace(System.err);
    }
    // The server's threads would keep the JVM alive.
    System.exit(status);
  }

  private static String ask(int port) throws Exception {
    try (Socket socket = new Socket(InetAddress.getAllByName(Site.HOST)[0], port)) {
      socket.setSoTimeout(TIMEOUT_MILLIS);
      String request = REQUEST + Site.BODY.length() + "\r\n\r\n" + Site.BODY;
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
