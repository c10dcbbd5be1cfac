package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenure.servlet.StatusException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code multipart/form-data} body (RFC 7578). The containers parse one only for a servlet
 * configured for it, and a route has no servlet.
 */
final class Multipart {
  private final Spool body;
  private final Path directory;
  private final Fields fields = new Fields(Source.FORM);

  private Multipart(Spool body, Path directory) {
    this.body = body;
    this.directory = directory;
  }

  static Fields form(Spool body, @Nullable String boundary, FormCharset charset, Input input)
      throws IOException {
    Multipart form = new Multipart(body, RequestBody.tempDirectory(input.request()));
    List<Boundaries.Span> spans = new Boundaries(body).split(boundary, input.body().limits());
    // A first look, which keeps nothing: the charset may come last, and memory is taken at once.
    long cost = 0;
    String charsetField = null;
    for (Boundaries.Span span : spans) {
      Upload part = form.part(span, ISO_8859_1);
      cost += 2L * Fields.OVERHEAD + 4 * (span.headersEnd() - span.headersStart());
      if (isText(part)) {
        cost += part.getSize() * (isAscii(part) ? 2 : 4);
        if (charsetField == null && part.getName().equals(FormCharset.FIELD)) {
          charsetField =
              new String(part.getInputStream().readNBytes(FormCharset.MAX_NAME), ISO_8859_1);
        }
      }
    }
    input.reserve(cost);
    Charset used = charset.given(charsetField);
    for (Boundaries.Span span : spans) {
      form.add(form.part(span, used), used);
    }
    return form.fields;
  }

  private Upload part(Boundaries.Span span, Charset charset) throws IOException {
    byte[] headers = body.copy(span.headersStart(), span.headersEnd());
    try {
      return new Upload(
          StrictText.decode(headers, 0, headers.length, charset),
          body,
          span.start(),
          span.end(),
          directory);
    } catch (CharacterCodingException e) {
      throw new StatusException(
          400, "A part's header " + StrictText.complaint(charset) + ".", null, e);
    }
  }

  private void add(Upload part, Charset charset) throws IOException {
    if (part.getName().isEmpty()) {
      throw Boundaries.malformed("a part has no name");
    }
    fields.addPart(part);
    if (isText(part)) {
      Charset declared = HeaderValue.parse(part.getContentType()).charset(charset);
      try {
        fields.add(part.getName(), part.text(declared));
      } catch (CharacterCodingException e) {
        fields.addFlawed(part.getName(), StrictText.complaint(declared));
      }
    }
  }

  private static boolean isText(Upload part) {
    HeaderValue type = HeaderValue.parse(part.getContentType());
    return part.getSubmittedFileName() == null
        && (type.word().isEmpty() || type.word().startsWith("text/") || type.isJson());
  }

  private static boolean isAscii(Upload part) throws IOException {
    InputStream in = part.getInputStream();
    byte[] block = new byte[(int) Math.min(part.getSize(), Spool.BLOCK)];
    int bits = 0;
    for (int read; bits >= 0 && (read = in.read(block)) > 0; ) {
      for (int i = 0; i < read; i++) {
        bits |= block[i];
      }
    }
    return bits >= 0;
  }
}
