package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import jakarta.websocket.Decoder;
import jakarta.websocket.Encoder;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.OnMessage;
import jakarta.websocket.Session;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An {@code @OnMessage} method, for one kind of message. */
record MessageMethod(CallbackMethod callback, Payload payload, boolean partial, long maxSize) {
  private static final List<Class<?>> IN_PARTS =
      List.of(String.class, ByteBuffer.class, byte[].class);
  private static final List<Class<?>> ENCODERS =
      List.of(
          Encoder.Text.class,
          Encoder.TextStream.class,
          Encoder.Binary.class,
          Encoder.BinaryStream.class);

  static List<MessageMethod> allOf(Settings settings, Findings findings) {
    Map<String, MessageMethod> byKind = new LinkedHashMap<>();
    for (Method method : Classes.methodsWith(OnMessage.class, settings.type())) {
      checkResult(method, settings, findings);
      for (MessageMethod next : read(method, settings, findings)) {
        String kind = next.payload.kind();
        MessageMethod earlier = byKind.putIfAbsent(kind, next);
        if (earlier != null) {
          findings.problem(
              earlier.callback + " and " + next.callback + " both take " + kind + " messages.",
              "Keep one @OnMessage method for each of text, binary and pong.");
        }
      }
    }
    return List.copyOf(byKind.values());
  }

  private static List<MessageMethod> read(Method method, Settings settings, Findings findings) {
    CallbackMethod callback = new CallbackMethod(method, findings);
    long maxSize = requireNonNull(method.getAnnotation(OnMessage.class)).maxMessageSize();
    if (maxSize > Integer.MAX_VALUE) {
      findings.problem(
          "The maxMessageSize of " + callback + " is more than a container can buffer.",
          "Lower it to Integer.MAX_VALUE or less, or take the message in parts.");
    }
    List<Class<?>> types = callback.otherTypes();
    if (types.size() == 2 && IN_PARTS.contains(types.get(0)) && types.get(1) == boolean.class) {
      return List.of(new MessageMethod(callback, Payload.undecoded(types.get(0)), true, maxSize));
    }
    if (types.size() != 1) {
      callback.refuseParameters("one message", findings);
      return List.of();
    }
    List<Payload> payloads = Payload.to(types.get(0), settings.decoders());
    if (payloads.isEmpty()) {
      findings.problem(
          "No decoder gives the " + types.get(0).getSimpleName() + " that " + callback + " takes.",
          "Add one to the endpoint's decoders.");
    }
    return payloads.stream().map(p -> new MessageMethod(callback, p, false, maxSize)).toList();
  }

  private static void checkResult(Method method, Settings settings, Findings findings) {
    Class<?> result =
        Classes.resolve(settings.type(), method.getGenericReturnType(), method.getReturnType());
    if (Classes.boxed(result) == Void.class || PlainValues.covers(result)) {
      return;
    }
    List<Class<?>> sendable = new ArrayList<>(IN_PARTS);
    for (Class<?> encoder : settings.encoders()) {
      ENCODERS.stream()
          .filter(kind -> kind.isAssignableFrom(encoder))
          .forEach(kind -> sendable.add(Classes.argument(encoder, kind)));
    }
    if (sendable.stream()
        .noneMatch(t -> t.isAssignableFrom(result) || result.isAssignableFrom(t))) {
      findings.problem(
          "No encoder takes the "
              + result.getSimpleName()
              + " that "
              + Classes.name(method)
              + " returns.",
          "Add one to the endpoint's encoders.");
    }
  }

  boolean runs(Class<? extends Decoder> decoder) {
    return payload.decoders().contains(decoder);
  }

  /** Has the connection's messages of this kind passed to the method. */
  void listen(Object endpoint, ManagedConnection connection, EndpointConfig config)
      throws ReflectiveOperationException {
    Session session = connection.session();
    if (maxSize >= 0 && payload.kind().equals("text")) {
      session.setMaxTextMessageBufferSize((int) maxSize);
    } else if (maxSize >= 0 && payload.kind().equals("binary")) {
      session.setMaxBinaryMessageBufferSize((int) maxSize);
    }
    Payload.Reading reading = payload.start(connection, config);
    Receivers.add(
        connection,
        payload.carrier(),
        partial,
        (message, last) ->
            callback.invoke(endpoint, callback.arguments(session, reading.read(message), last)));
  }
}
