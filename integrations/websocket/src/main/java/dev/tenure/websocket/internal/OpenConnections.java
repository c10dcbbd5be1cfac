package dev.tenure.websocket.internal;

import jakarta.websocket.Session;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** An application's connections, by the container's sessions. */
final class OpenConnections {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Map<Session, ManagedConnection> bySession = new ConcurrentHashMap<>();
  private volatile boolean stopping;

  /** Returns false if it is too late. Either this or {@link #stopAll} sees the other's write. */
  boolean add(ManagedConnection connection) {
    bySession.put(connection.containerSession(), connection);
    return !stopping;
  }

  void remove(ManagedConnection connection) {
    bySession.remove(connection.containerSession());
  }

  /** Returns the open sessions of a connection's endpoint. Jetty lists those of all endpoints. */
  Set<Session> peersOf(ManagedConnection connection) {
    return connection.containerSession().getOpenSessions().stream()
        .map(bySession::get)
        .filter(other -> other != null && other.sharesEndpointWith(connection))
        .map(ManagedConnection::session)
        .collect(Collectors.toSet());
  }

  /** Ends each connection, and gives the callbacks that are running some time to finish. */
  void stopAll() {
    stopping = true;
    List<ManagedConnection> open = List.copyOf(bySession.values());
    open.forEach(ManagedConnection::stop);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (ManagedConnection connection : open) {
        if (!connection.awaitReleased(deadline - System.nanoTime())) {
          Log.LOGGER.log(Level.WARNING, connection + " is still busy as the application stops.");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
