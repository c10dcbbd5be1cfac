package dev.tenure.servlet.internal.write;

import static jakarta.servlet.http.HttpServletResponse.SC_NOT_MODIFIED;
import static jakarta.servlet.http.HttpServletResponse.SC_OK;
import static jakarta.servlet.http.HttpServletResponse.SC_PARTIAL_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_PRECONDITION_FAILED;
import static jakarta.servlet.http.HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE;

import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.internal.read.HeaderValue;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a file, or the one range of it that the client asks for (RFC 9110). */
final class FileResults implements ResultWriter<Path> {
  @Override
  public void write(Path file, Destination destination) throws IOException {
    Delivery to = (Delivery) destination;
    if (!Files.isRegularFile(file)) {
      to.notFound();
      return;
    }
    BasicFileAttributes attributes;
    InputStream opened;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
      opened = Files.newInputStream(file);
    } catch (NoSuchFileException justDeleted) {
      to.notFound();
      return;
    }
    try (InputStream in = opened) {
      ByteRange range = select(attributes, to);
      if (range != null) {
        OutputStream out = to.open(mediaType(file, to), range.length());
        if (!to.isHead()) {
          copy(in, range, out);
        }
      }
    }
  }

  /** Sets the status and the headers, and returns what to send, if anything. */
  private static @Nullable ByteRange select(BasicFileAttributes file, Delivery to) {
    HttpServletRequest request = to.request();
    HttpServletResponse response = to.response();
    ByteRange all = new ByteRange(0, file.size());
    boolean get = request.getMethod().equals("GET");
    if (!to.isTheResource() || response.getStatus() != SC_OK || !(get || to.isHead())) {
      return all;
    }
    long modified = file.lastModifiedTime().toMillis() / 1000 * 1000;
    boolean ownDate = response.containsHeader("Last-Modified");
    if (!ownDate) {
      response.setDateHeader("Last-Modified", modified);
    }
    response.setHeader("Accept-Ranges", "bytes");
    Conditions conditions = new Conditions(request, response, ownDate ? null : modified);
    if (!conditions.areMet() || conditions.isFresh()) {
      response.setStatus(conditions.areMet() ? SC_NOT_MODIFIED : SC_PRECONDITION_FAILED);
      return null;
    }
    ByteRange range =
        get && conditions.allowRange()
            ? ByteRange.parse(request.getHeader("Range"), file.size())
            : null;
    if (range == null) {
      return all;
    }
    boolean some = range.length() > 0;
    response.setStatus(some ? SC_PARTIAL_CONTENT : SC_REQUESTED_RANGE_NOT_SATISFIABLE);
    response.setHeader("Content-Range", "bytes " + (some ? range : "*") + "/" + file.size());
    return some ? range : null;
  }

  /** Goes by the download's name if there is one: the file itself is often named by an id. */
  private static String mediaType(Path file, Delivery to) {
    String name =
        HeaderValue.parse(to.response().getHeader("Content-Disposition"))
            .parameters()
            .getOrDefault("filename", String.valueOf(file.getFileName()));
    String sample = "a." + name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String type =
        name.contains(".")
            ? to.request().getServletContext().getMimeType(sample)
            : BuiltInWriters.BYTES;
    type = type == null ? URLConnection.guessContentTypeFromName(sample) : type;
    if (type == null) {
      return BuiltInWriters.BYTES;
    }
    // HTML and XML name their own charset. For other text, a client or a container would guess.
    boolean plain = type.startsWith("text/") && !type.endsWith("/html") && !type.endsWith("/xml");
    return plain ? Head.withCharset(type) : type;
  }

  private static void copy(InputStream in, ByteRange range, OutputStream out) throws IOException {
    in.skipNBytes(range.start());
    byte[] block = new byte[(int) Math.min(range.length(), 32 * 1024)];
    for (long left = range.length(); left > 0; ) {
      int read = in.read(block, 0, (int) Math.min(left, block.length));
      if (read < 0) {
        throw new EOFException("The file became shorter while it was being sent.");
      }
      out.write(block, 0, read);
      left -= read;
    }
  }
}
