package dev.tenure.websocket.internal;

import jakarta.websocket.CloseReason;
import jakarta.websocket.Decoder;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calls a class with {@code @OnOpen} and its fellows. A container could do that too, but it offers
 * no place for a scope around the calls, and Jetty refuses an object of a generated subclass.
 */
record AnnotatedCallbacks(
    @Nullable CallbackMethod onOpen,
    @Nullable CallbackMethod onClose,
    @Nullable CallbackMethod onError,
    List<MessageMethod> onMessage)
    implements Callbacks {

  static Callbacks of(Settings settings, Findings findings) {
    return new AnnotatedCallbacks(
        single(OnOpen.class, EndpointConfig.class, findings),
        single(OnClose.class, CloseReason.class, findings),
        single(OnError.class, Throwable.class, findings),
        MessageMethod.allOf(settings, findings));
  }

  private static @Nullable CallbackMethod single(
      Class<? extends Annotation> annotation, Class<?> subject, Findings findings) {
    List<Method> methods = Classes.methodsWith(annotation, findings.settings().type());
    if (methods.isEmpty()) {
      return null;
    }
    if (methods.size() > 1) {
      findings.problem(
          Classes.name(methods.get(0))
              + " and "
              + Classes.name(methods.get(1))
              + " both have @"
              + annotation.getSimpleName()
              + ".",
          "Keep one, and call the other from it.");
    }
    CallbackMethod callback = new CallbackMethod(methods.get(0), findings);
    List<Class<?>> others = callback.otherTypes();
    if (!others.isEmpty() && !others.equals(List.of(subject))) {
      callback.refuseParameters("one " + subject.getSimpleName(), findings);
    }
    return callback;
  }

  @Override
  public void open(Object endpoint, ManagedConnection connection, EndpointConfig config)
      throws Exception {
    for (MessageMethod method : onMessage) {
      method.listen(endpoint, connection, config);
    }
    if (onOpen != null) {
      onOpen.call(endpoint, connection.session(), config);
    }
  }

  @Override
  public void close(Object endpoint, Session session, CloseReason reason) throws Exception {
    if (onClose != null) {
      onClose.call(endpoint, session, reason);
    }
  }

  @Override
  public void error(Object endpoint, Session session, Throwable failure) throws Exception {
    if (onError != null) {
      onError.call(endpoint, session, failure);
    }
  }

  @Override
  public boolean hasOnError() {
    return onError != null;
  }

  @Override
  public boolean runs(Class<? extends Decoder> decoder) {
    return onMessage.stream().anyMatch(method -> method.runs(decoder));
  }
}
