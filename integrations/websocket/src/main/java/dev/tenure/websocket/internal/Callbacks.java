package dev.tenure.websocket.internal;

import jakarta.websocket.CloseReason;
import jakarta.websocket.Decoder;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;

/** Calls one kind of endpoint. It goes by the registered class, so any subclass will do. */
interface Callbacks {
  void open(Object endpoint, ManagedConnection connection, EndpointConfig config) throws Exception;

  void close(Object endpoint, Session session, CloseReason reason) throws Exception;

  void error(Object endpoint, Session session, Throwable failure) throws Exception;

  /** Tells whether {@link #error} does anything with a failure. */
  boolean hasOnError();

  /** Tells whether these callbacks run a decoder themselves, so that the container must not. */
  boolean runs(Class<? extends Decoder> decoder);
}
