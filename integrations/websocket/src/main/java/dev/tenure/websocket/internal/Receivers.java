package dev.tenure.websocket.internal;

import jakarta.websocket.MessageHandler;
import org.jspecify.annotations.Nullable;

/** The message handlers that the container sees. They make each message a unit of work. */
final class Receivers {
  private Receivers() {}

  /** Handles a message or a part of one, and returns the answer, if there is one. */
  interface Handler {
    @Nullable Object handle(Object message, boolean last) throws Exception;
  }

  /** Adds a handler to the container's session, and returns what removes it from there. */
  static <T> MessageHandler add(
      ManagedConnection connection, Class<T> type, boolean partial, Handler handler) {
    if (partial) {
      Parts<T> parts = new Parts<>(connection, handler);
      connection.containerSession().addMessageHandler(type, parts);
      return parts;
    }
    Wholes<T> wholes = new Wholes<>(connection, handler);
    connection.containerSession().addMessageHandler(type, wholes);
    return wholes;
  }

  // Not records: containers hash their handlers, and on JDK 17 a record's hashCode leaves the type
  // of a component in a cache of the JDK's, which keeps a WAR's class loader.
  private static final class Wholes<T> implements MessageHandler.Whole<T> {
    private final ManagedConnection connection;
    private final Handler handler;

    Wholes(ManagedConnection connection, Handler handler) {
      this.connection = connection;
      this.handler = handler;
    }

    @Override
    public void onMessage(T message) {
      connection.receive(new UnitOfWork(), true, () -> handler.handle(message, true));
    }
  }

  /** All parts of a message share one unit. */
  private static final class Parts<T> implements MessageHandler.Partial<T> {
    private final ManagedConnection connection;
    private final Handler handler;
    private final UnitOfWork unit = new UnitOfWork();

    Parts(ManagedConnection connection, Handler handler) {
      this.connection = connection;
      this.handler = handler;
    }

    @Override
    public void onMessage(T part, boolean last) {
      connection.receive(unit, last, () -> handler.handle(part, last));
    }
  }
}
