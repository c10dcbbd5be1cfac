package dev.tenure.websocket.internal;

import jakarta.websocket.DecodeException;
import jakarta.websocket.Decoder;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.PongMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One way from a kind of frame to the value that an {@code @OnMessage} method takes.
 *
 * @param carrier the type that the container is asked for
 * @param decoders those to try in turn; none if the carrier needs at most to be parsed
 */
record Payload(Class<?> carrier, Class<?> target, List<Class<? extends Decoder>> decoders) {
  private static final List<Class<?>> CARRIERS =
      List.of(
          String.class,
          Reader.class,
          ByteBuffer.class,
          byte[].class,
          InputStream.class,
          PongMessage.class);

  private static final Map<Class<?>, Class<?>> CARRIER_OF_DECODER =
      Map.of(
          Decoder.Text.class, String.class,
          Decoder.TextStream.class, Reader.class,
          Decoder.Binary.class, ByteBuffer.class,
          Decoder.BinaryStream.class, InputStream.class);

  /** Turns one connection's messages into values. */
  interface Reading {
    @Nullable Object read(Object message) throws DecodeException, IOException;
  }

  /** Returns the ways to a type: none, one, or with decoders one for text and one for binary. */
  static List<Payload> to(Class<?> target, List<Class<? extends Decoder>> decoders) {
    Map<Class<?>, List<Class<? extends Decoder>>> byCarrier = new LinkedHashMap<>();
    for (Class<? extends Decoder> decoder : decoders) {
      CARRIER_OF_DECODER.forEach(
          (kind, carrier) -> {
            if (kind.isAssignableFrom(decoder)
                && Classes.boxed(target).isAssignableFrom(Classes.argument(decoder, kind))) {
              byCarrier.computeIfAbsent(carrier, any -> new ArrayList<>()).add(decoder);
            }
          });
    }
    if (byCarrier.isEmpty()) {
      if (CARRIERS.contains(target)) {
        return List.of(undecoded(target));
      }
      return PlainValues.covers(target)
          ? List.of(new Payload(String.class, target, List.of()))
          : List.of();
    }
    // A stream can be read only once, so a decoder that can be asked first takes precedence.
    Map<String, Payload> byKind = new LinkedHashMap<>();
    for (Class<?> carrier : CARRIERS) {
      List<Class<? extends Decoder>> found = byCarrier.get(carrier);
      if (found != null) {
        Payload payload = new Payload(carrier, target, found);
        byKind.putIfAbsent(payload.kind(), payload);
      }
    }
    return List.copyOf(byKind.values());
  }

  static Payload undecoded(Class<?> carrier) {
    return new Payload(carrier, carrier, List.of());
  }

  /** Returns the kind of message, of which a session has one handler at most. */
  String kind() {
    if (carrier == PongMessage.class) {
      return "pong";
    }
    return carrier == String.class || carrier == Reader.class ? "text" : "binary";
  }

  /** Builds the decoders for a connection, which destroys them when it ends. */
  Reading start(ManagedConnection connection, EndpointConfig config)
      throws ReflectiveOperationException {
    if (decoders.isEmpty()) {
      if (carrier == target) {
        return message -> message;
      }
      PlainValues.Parser parser = PlainValues.parser(target);
      return message -> parser.parse((String) message);
    }
    List<Decoder> built = new ArrayList<>();
    for (Class<? extends Decoder> type : decoders) {
      Decoder decoder = type.getConstructor().newInstance();
      decoder.init(config);
      connection.afterLastCallback(decoder::destroy);
      built.add(decoder);
    }
    return message -> {
      try {
        return decode(built, message);
      } catch (RuntimeException e) {
        // Jackson 3, Gson and JSON-B all refuse bad input with an unchecked exception.
        throw refusal(message, "The message is not a valid " + target.getSimpleName() + ".", e);
      }
    };
  }

  private @Nullable Object decode(List<Decoder> built, Object message)
      throws DecodeException, IOException {
    if (message instanceof Reader reader) {
      return ((Decoder.TextStream<?>) built.get(0)).decode(reader);
    }
    if (message instanceof InputStream stream) {
      return ((Decoder.BinaryStream<?>) built.get(0)).decode(stream);
    }
    for (Decoder decoder : built) {
      if (message instanceof String text) {
        if (((Decoder.Text<?>) decoder).willDecode(text)) {
          return ((Decoder.Text<?>) decoder).decode(text);
        }
      } else if (((Decoder.Binary<?>) decoder).willDecode(((ByteBuffer) message).duplicate())) {
        return ((Decoder.Binary<?>) decoder).decode((ByteBuffer) message);
      }
    }
    throw refusal(message, "No decoder of " + target.getSimpleName() + " takes the message.", null);
  }

  /** What a stream held is gone. */
  private static DecodeException refusal(Object message, String reason, @Nullable Throwable cause) {
    return message instanceof ByteBuffer bytes
        ? new DecodeException(bytes, reason, cause)
        : new DecodeException(message instanceof String text ? text : "", reason, cause);
  }
}
