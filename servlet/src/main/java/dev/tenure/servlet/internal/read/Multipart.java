package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.http.Part;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code multipart/form-data} body (RFC 7578). The containers parse one only for a servlet
 * configured for it, and a route has no servlet.
 */
final class Multipart {
  private static final int MAX_BOUNDARY = 70;
  private static final int MAX_HEADER_BYTES = 8192;
  private static final byte[] LINE_END = {'\r', '\n'};
  private static final byte[] BLANK_LINE = {'\r', '\n', '\r', '\n'};
  private static final byte[] DASHES = {'-', '-'};

  private final byte[] body;
  private final Charset charset;
  private final Path directory;
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /** Takes the charset of fields that declare none, and the base of {@link Part#write}. */
  Multipart(byte[] body, Charset charset, Path directory) {
    this.body = body;
    this.charset = charset;
    this.directory = directory;
  }

  Fields parse(@Nullable String boundary, Limits limits) {
    if (boundary == null || boundary.isEmpty() || boundary.length() > MAX_BOUNDARY) {
      throw malformed("its Content-Type needs a boundary of 1 to 70 characters");
    }
    byte[] delimiter = ("\r\n--" + boundary).getBytes(ISO_8859_1);
    // The first delimiter needs no line end before it.
    byte[] first = Arrays.copyOfRange(delimiter, LINE_END.length, delimiter.length);
    int at = matches(first, 0) ? first.length : find(delimiter, 0) + delimiter.length;
    while (!matches(DASHES, at)) {
      if (parts.size() == limits.maxFormFields()) {
        throw limits.tooManyFields();
      }
      while (at < body.length && (body[at] == ' ' || body[at] == '\t')) {
        at++;
      }
      if (!matches(LINE_END, at)) {
        throw malformed("a boundary is not followed by a line end");
      }
      int headersEnd = find(BLANK_LINE, at);
      int end = find(delimiter, headersEnd + LINE_END.length);
      add(headers(at, headersEnd), Math.min(headersEnd + BLANK_LINE.length, end), end);
      at = end + delimiter.length;
    }
    return new Fields(texts, parts);
  }

  private String headers(int start, int end) {
    if (end - start > MAX_HEADER_BYTES) {
      throw new StatusException(
          413, "A part's headers are larger than " + MAX_HEADER_BYTES + " bytes.");
    }
    EncodedText text = new EncodedText(ByteBuffer.wrap(body, start, end - start), charset);
    try {
      return text.decode();
    } catch (CharacterCodingException e) {
      throw new StatusException(400, text.complaint("A part's header"), null, e);
    }
  }

  private void add(String headers, int start, int end) {
    Upload part = new Upload(headers, body, start, end, directory);
    if (part.getName().isEmpty()) {
      throw malformed("a part has no name");
    }
    parts.add(part);
    if (part.getSubmittedFileName() == null && !isBinary(part)) {
      Charset declared = HeaderValue.parse(part.getContentType()).charset(charset);
      EncodedText text = new EncodedText(ByteBuffer.wrap(body, start, end - start), declared);
      try {
        texts.computeIfAbsent(part.getName(), unused -> new ArrayList<>(1)).add(text.decode());
      } catch (CharacterCodingException e) {
        String name = Fields.shown(part.getName());
        throw new StatusException(400, text.complaint("The form field '" + name + "'"), name, e);
      }
    }
  }

  private static boolean isBinary(Part part) {
    HeaderValue type = HeaderValue.parse(part.getContentType());
    return !type.word().isEmpty() && !type.word().startsWith("text/") && !type.isJson();
  }

  private int find(byte[] wanted, int from) {
    for (int at = from; at < body.length; at++) {
      if (body[at] == wanted[0] && matches(wanted, at)) {
        return at;
      }
    }
    throw malformed("it ends before its closing boundary");
  }

  private boolean matches(byte[] wanted, int at) {
    return at + wanted.length <= body.length
        && Arrays.equals(body, at, at + wanted.length, wanted, 0, wanted.length);
  }

  private static StatusException malformed(String reason) {
    return new StatusException(400, "The multipart form is malformed: " + reason + ".");
  }
}
