package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The session as an endpoint sees it: the handlers that are added to it run as units of work. */
final class SessionView implements InvocationHandler {
  private final ManagedConnection connection;
  private final OpenConnections all;
  private final Map<MessageHandler, MessageHandler> receivers = new ConcurrentHashMap<>();

  private SessionView(ManagedConnection connection, OpenConnections all) {
    this.connection = connection;
    this.all = all;
  }

  static Session of(ManagedConnection connection, OpenConnections all) {
    return (Session)
        Proxy.newProxyInstance(
            Session.class.getClassLoader(),
            new Class<?>[] {Session.class},
            new SessionView(connection, all));
  }

  @Override
  public @Nullable Object invoke(Object view, Method method, Object[] arguments) throws Throwable {
    Session session = connection.containerSession();
    switch (method.getName()) {
      case "addMessageHandler" -> {
        if (arguments.length == 1) {
          addByItsClass((MessageHandler) arguments[0]);
        } else {
          boolean partial = method.getParameterTypes()[1] == MessageHandler.Partial.class;
          add((Class<?>) arguments[0], partial, (MessageHandler) arguments[1]);
        }
        return null;
      }
      case "removeMessageHandler" -> {
        MessageHandler receiver = receivers.remove(arguments[0]);
        if (receiver != null) {
          session.removeMessageHandler(receiver);
        }
        return null;
      }
      case "getMessageHandlers" -> {
        return Set.copyOf(receivers.keySet());
      }
      case "getOpenSessions" -> {
        return all.peersOf(connection);
      }
      case "getPathParameters" -> {
        // Jetty decodes them a second time, which cuts a value at its semicolon.
        return connection.pathParameters();
      }
      case "equals" -> {
        return view == arguments[0];
      }
      default -> {
        try {
          return method.invoke(session, arguments);
        } catch (InvocationTargetException e) {
          throw requireNonNull(e.getCause());
        }
      }
    }
  }

  private void addByItsClass(MessageHandler handler) {
    boolean partial = handler instanceof MessageHandler.Partial<?>;
    Class<?> type =
        Classes.argument(
            handler.getClass(),
            partial ? MessageHandler.Partial.class : MessageHandler.Whole.class);
    if (type == Object.class) {
      throw new IllegalArgumentException(
          "The handler's class does not say what it takes. Call addMessageHandler(type, handler).");
    }
    add(type, partial, handler);
  }

  @SuppressWarnings("unchecked") // The container passes only messages of the type.
  private void add(Class<?> type, boolean partial, MessageHandler handler) {
    requireNonNull(handler, "handler");
    Receivers.Handler call =
        (message, last) -> {
          if (partial) {
            ((MessageHandler.Partial<Object>) handler).onMessage(message, last);
          } else {
            ((MessageHandler.Whole<Object>) handler).onMessage(message);
          }
          return null;
        };
    receivers.put(handler, Receivers.add(connection, type, partial, call));
  }
}
