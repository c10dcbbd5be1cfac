package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenure.servlet.StatusException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where the parts of a multipart body lie, looking at one window of it at a time. */
final class Boundaries {
  private static final int MAX_BOUNDARY = 70;
  private static final int MAX_HEADER_BYTES = 8192;
  private static final byte[] LINE_END = {'\r', '\n'};
  private static final byte[] BLANK_LINE = {'\r', '\n', '\r', '\n'};
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
  private static final byte[] DASHES = {'-', '-'};

  /** The positions of one part's headers and content. */
  record Span(long headersStart, long headersEnd, long end) {
    long start() {
      return Math.min(headersEnd + BLANK_LINE.length, end);
    }
  }

  private final Spool body;
  private final byte[] window;
  private long windowStart;
  private int windowLength;

  Boundaries(Spool body) {
    this.body = body;
    this.window = new byte[(int) Math.min(body.size(), Spool.BLOCK)];
  }

  List<Span> split(@Nullable String boundary, Limits limits) throws IOException {
    if (boundary == null || boundary.isEmpty() || boundary.length() > MAX_BOUNDARY) {
      throw malformed("its Content-Type needs a boundary of 1 to 70 characters");
    }
    byte[] delimiter = ("\r\n--" + boundary).getBytes(ISO_8859_1);
    // The first delimiter needs no line end before it.
    byte[] first = Arrays.copyOfRange(delimiter, LINE_END.length, delimiter.length);
    int start = matches(BYTE_ORDER_MARK, 0) ? BYTE_ORDER_MARK.length : 0;
    long at = matches(first, start) ? start + first.length : find(delimiter, 0) + delimiter.length;
    List<Span> spans = new ArrayList<>();
    while (!matches(DASHES, at)) {
      if (spans.size() == limits.maxFormFields()) {
        throw limits.tooManyFields();
      }
      while (at < body.size() && (byteAt(at) == ' ' || byteAt(at) == '\t')) {
        at++;
      }
      if (!matches(LINE_END, at)) {
        throw malformed("a boundary is not followed by a line end");
      }
      long headersEnd = find(BLANK_LINE, at);
      if (headersEnd - at > MAX_HEADER_BYTES) {
        throw new StatusException(
            413, "A part's headers are larger than " + MAX_HEADER_BYTES + " bytes.");
      }
      long end = find(delimiter, headersEnd + LINE_END.length);
      spans.add(new Span(at, headersEnd, end));
      at = end + delimiter.length;
    }
    return spans;
  }

  private long find(byte[] wanted, long from) throws IOException {
    for (long at = from; at + wanted.length <= body.size(); ) {
      int index = show(at, wanted.length);
      for (int last = windowLength - wanted.length; index <= last; index++) {
        if (window[index] == wanted[0] && isAt(wanted, index)) {
          return windowStart + index;
        }
      }
      at = windowStart + index;
    }
    throw malformed("it ends before its closing boundary");
  }

  private boolean matches(byte[] wanted, long at) throws IOException {
    return at + wanted.length <= body.size() && isAt(wanted, show(at, wanted.length));
  }

  private boolean isAt(byte[] wanted, int index) {
    return Arrays.equals(window, index, index + wanted.length, wanted, 0, wanted.length);
  }

  private byte byteAt(long at) throws IOException {
    return window[show(at, 1)];
  }

  /** Moves the window over a range if need be, and returns the range's index in it. */
  private int show(long at, int length) throws IOException {
    if (at < windowStart || at + length > windowStart + windowLength) {
      windowStart = at;
      windowLength = body.open(at, body.size()).readNBytes(window, 0, window.length);
    }
    return (int) (at - windowStart);
  }

  static StatusException malformed(String reason) {
    return new StatusException(400, "The multipart form is malformed: " + reason + ".");
  }
}
