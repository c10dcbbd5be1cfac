package dev.tenure.servlet.internal.read;

import java.io.IOException;
import java.io.Reader;

/**
 * Estimates from above the heap that a JSON document takes while it is parsed. The length says
 * little of that: as a tree, {@code [{},{},...]} takes thirty times its own.
 *
 * @param perObject the bytes of an object without its members
 * @param perMember the bytes of a member without its value
 * @param perNumber the bytes of a number
 * @param maxDepth the nesting at which the parser gives up
 */
public record JsonCost(int perObject, int perMember, int perNumber, int maxDepth) {
  private static final int PER_ARRAY = 96;
  private static final int PER_VALUE = 64;

  /** Eight bytes, in an array that grows by copying. */
  private static final int PER_PRIMITIVE = 24;

  /** Returns the cost of values that may be maps or trees. */
  public static JsonCost ofTree(int maxDepth) {
    return new JsonCost(112, 160, PER_VALUE, maxDepth);
  }

  /** Returns the cost of objects of up to so many bytes. */
  public static JsonCost ofObjects(int size, boolean boxesNumbers, int maxDepth) {
    return new JsonCost(size, 0, boxesNumbers ? PER_VALUE : PER_PRIMITIVE, maxDepth);
  }

  long of(Reader text) throws IOException {
    long structure = PER_VALUE;
    long characters = 0;
    long run = 0;
    long longest = 0;
    int depth = 0;
    int perValue = PER_VALUE;
    boolean wide = false;
    boolean quoted = false;
    boolean escaped = false;
    char[] piece = new char[1024];
    for (int read; depth <= maxDepth && (read = text.read(piece)) >= 0; ) {
      for (int i = 0; i < read; i++) {
        char c = piece[i];
        if (quoted) {
          wide |= c > 0xFF || (escaped && c == 'u');
          quoted = escaped || c != '"';
          escaped = !escaped && c == '\\';
        } else if (c == '{' || c == '[' || c == ',' || c == ':') {
          structure +=
              c == '{' ? perObject : c == '[' ? PER_ARRAY : c == ',' ? perValue : perMember;
          depth += c == '{' || c == '[' ? 1 : 0;
          run = 0;
          continue;
        } else if (c == '}' || c == ']' || c <= ' ') {
          depth -= c > ' ' ? 1 : 0;
          perValue = c > ' ' ? PER_VALUE : perValue;
          continue;
        } else {
          quoted = c == '"';
          perValue = quoted ? PER_VALUE : perNumber;
        }
        characters++;
        longest = Math.max(longest, ++run);
      }
    }
    // The parser holds its current text as characters, and copies it to a builder on the way.
    return structure + (wide ? 2 * characters + 5 * longest : characters + 3 * longest);
  }
}
