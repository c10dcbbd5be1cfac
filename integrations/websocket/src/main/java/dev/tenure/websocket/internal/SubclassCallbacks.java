package dev.tenure.websocket.internal;

import jakarta.websocket.CloseReason;
import jakarta.websocket.Decoder;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;

/** Calls a subclass of {@link Endpoint}. */
record SubclassCallbacks(boolean hasOnError) implements Callbacks {
  static Callbacks of(Class<?> type, Findings findings) {
    for (Class<? extends Annotation> annotation :
        List.of(OnOpen.class, OnMessage.class, OnError.class, OnClose.class)) {
      for (Method method : Classes.methodsWith(annotation, type)) {
        findings.warning(
            "@"
                + annotation.getSimpleName()
                + " on "
                + Classes.name(method)
                + " has no effect in a subclass of Endpoint.",
            "Remove the annotation, or do not extend Endpoint.");
      }
    }
    return new SubclassCallbacks(
        Classes.overrides(type, Endpoint.class, "onError", Session.class, Throwable.class));
  }

  @Override
  public void open(Object endpoint, ManagedConnection connection, EndpointConfig config) {
    ((Endpoint) endpoint).onOpen(connection.session(), config);
  }

  @Override
  public void close(Object endpoint, Session session, CloseReason reason) {
    ((Endpoint) endpoint).onClose(session, reason);
  }

  @Override
  public void error(Object endpoint, Session session, Throwable failure) {
    ((Endpoint) endpoint).onError(session, failure);
  }

  @Override
  public boolean runs(Class<? extends Decoder> decoder) {
    return false;
  }
}
