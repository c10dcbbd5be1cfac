package dev.tenure.servlet.internal.kotlin;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fields of one message in the wire format of Protocol Buffers: numbers and nested messages.
 */
final class Message {
  private final Map<Integer, Long> numbers = new HashMap<>();
  private final Map<Integer, List<ByteBuffer>> nested = new HashMap<>();

  /** Reads to the buffer's end, and throws a {@link RuntimeException} for what is no message. */
  Message(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      int tag = (int) varint(bytes);
      switch (tag & 7) {
        case 0 -> numbers.put(tag >>> 3, varint(bytes));
        case 1 -> bytes.getLong();
        case 2 ->
            nested.computeIfAbsent(tag >>> 3, unused -> new ArrayList<>()).add(delimited(bytes));
        case 5 -> bytes.getInt();
        default -> throw new IllegalArgumentException("An unknown wire type: " + (tag & 7));
      }
    }
  }

  static ByteBuffer delimited(ByteBuffer bytes) {
    int length = (int) varint(bytes);
    ByteBuffer part = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return part;
  }

  private static long varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  int number(int field, int otherwise) {
    return numbers.getOrDefault(field, (long) otherwise).intValue();
  }

  List<Message> messages(int field) {
    return nested.getOrDefault(field, List.of()).stream()
        .map(bytes -> new Message(bytes.duplicate()))
        .toList();
  }

  /** Returns a number in a nested message. */
  int number(int message, int field, int otherwise) {
    return messages(message).stream()
        .findFirst()
        .map(inner -> inner.number(field, otherwise))
        .orElse(otherwise);
  }
}
