package dev.tenure.containers.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One HTTP/1.1 connection on loopback. It sends exactly what it is given, and never retries. */
public final class Connection implements AutoCloseable {
  private final int port;
  private Socket socket;
  private InputStream in;
  private OutputStream out;
  private boolean head;
  private int sent;

  public Connection(int port) throws IOException {
    this.port = port;
    open();
  }

  /** Starts afresh. */
  public void reopen() throws IOException {
    reset();
    open();
  }

  /** Breaks the connection. That leaves no port waiting, of which a soak would run out. */
  public void reset() {
    try (Socket broken = socket) {
      if (!broken.isClosed()) {
        broken.setSoLinger(true, 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void open() throws IOException {
    sent = 0;
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(1000 * Integer.getInteger("patience", 20));
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    out = socket.getOutputStream();
  }

  /** Sends a request line and headers, each given as {@code Name: value}. */
  public Connection send(String verb, String target, String... headers) throws IOException {
    sent++;
    head = verb.equals("HEAD");
    StringBuilder text =
        new StringBuilder(verb + " " + target + " HTTP/1.1\r\nHost: localhost\r\n");
    for (String header : headers) {
      text.append(header).append("\r\n");
    }
    return write(text.append("\r\n").toString().getBytes(ISO_8859_1));
  }

  /** Tells whether the last request was not the first on this connection. */
  public boolean isReused() {
    return sent > 1;
  }

  public Connection write(byte[] bytes) throws IOException {
    out.write(bytes);
    return this;
  }

  public Connection writeChunk(byte[] bytes) throws IOException {
    write((Integer.toHexString(bytes.length) + "\r\n").getBytes(US_ASCII));
    return write(bytes).write("\r\n".getBytes(US_ASCII));
  }

  public void stopSending() throws IOException {
    socket.shutdownOutput();
  }

  /** Waits until some text has arrived within the next 8 KiB, and leaves it all to be read. */
  public void awaitText(String text) throws IOException {
    in.mark(8192);
    while (!line().contains(text)) {}
    in.reset();
  }

  public Answer read() throws IOException {
    return read(Integer.MAX_VALUE);
  }

  /** Reads an answer, with no more than so many bytes of its body. */
  private Answer read(int limit) throws IOException {
    int status = Integer.parseInt(line().substring(9, 12));
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(); !line.isEmpty(); line = line()) {
      int colon = line.indexOf(':');
      headers
          .computeIfAbsent(line.substring(0, colon), name -> new ArrayList<>())
          .add(line.substring(colon + 1).strip());
    }
    return new Answer(
        status,
        headers,
        head || status == 204 || status == 304 ? "" : new String(body(headers, limit), UTF_8));
  }

  private byte[] body(Map<String, List<String>> headers, int limit) throws IOException {
    if (headers.containsKey("Content-Length")) {
      return in.readNBytes(
          (int) Math.min(limit, Long.parseLong(headers.get("Content-Length").get(0))));
    }
    if (!headers.containsKey("Transfer-Encoding")) {
      return in.readNBytes(limit);
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int size = -1; size != 0; line()) {
      size = Integer.parseInt(line(), 16);
      body.write(in.readNBytes(Math.min(size, limit - body.size())));
      if (body.size() == limit) {
        break;
      }
    }
    return body.toByteArray();
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        throw new EOFException("The server closed the connection.");
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }

  /** Reads an answer as far as its body's first kilobyte, and resets the connection. */
  public Answer hangUp() throws IOException {
    try {
      return read(1024);
    } finally {
      reset();
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
