package dev.tenure.servlet.internal.read;

import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One part of a multipart body: a view of the body, whose storage the request's scope owns. */
final class Upload implements Part {
  /** Kept as text: a map for each of many short lines would take far more than the body did. */
  private final String headerLines;

  private final String name;
  private final @Nullable String fileName;
  private final Spool body;
  private final long start;
  private final long end;
  private final Path directory;

  Upload(String headerLines, Spool body, long start, long end, Path directory) {
    this.headerLines = headerLines;
    this.body = body;
    this.start = start;
    this.end = end;
    this.directory = directory;
    HeaderValue disposition = HeaderValue.parse(getHeader("Content-Disposition"));
    this.name = Objects.requireNonNullElse(disposition.formName("name"), "");
    this.fileName = disposition.formName("filename");
  }

  String text(Charset charset) throws IOException {
    return getSize() < Spool.BLOCK
        ? StrictText.decode(body.copy(start, end), 0, (int) getSize(), charset)
        : StrictText.decode(getInputStream(), charset);
  }

  private Map<String, List<String>> headers() {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line : headerLines.lines().toList()) {
      int colon = line.indexOf(':');
      if (colon > 0) {
        headers
            .computeIfAbsent(line.substring(0, colon).strip(), unused -> new ArrayList<>(1))
            .add(line.substring(colon + 1).strip());
      }
    }
    return headers;
  }

  @Override
  public InputStream getInputStream() {
    return body.open(start, end);
  }

  @Override
  public @Nullable String getContentType() {
    return getHeader("Content-Type");
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public @Nullable String getSubmittedFileName() {
    return fileName;
  }

  @Override
  public long getSize() {
    return end - start;
  }

  @Override
  public void write(String file) throws IOException {
    try (OutputStream out = Files.newOutputStream(directory.resolve(file))) {
      getInputStream().transferTo(out);
    }
  }

  @Override
  public void delete() {}

  @Override
  public @Nullable String getHeader(String header) {
    List<String> values = getHeaders(header);
    return values.isEmpty() ? null : values.get(0);
  }

  @Override
  public List<String> getHeaders(String header) {
    return headers().getOrDefault(header, List.of());
  }

  @Override
  public Collection<String> getHeaderNames() {
    return headers().keySet();
  }
}
