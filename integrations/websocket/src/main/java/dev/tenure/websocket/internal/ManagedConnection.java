package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import dev.tenure.Container;
import dev.tenure.Scope;
import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.DecodeException;
import jakarta.websocket.EncodeException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One connection: the endpoint that the container sees, in front of the user's.
 *
 * <p>It builds nothing until {@link #onOpen}, because no container tells an endpoint of a handshake
 * that fails. It lets no exception out, because Tomcat drops an endpoint whose {@code onOpen}
 * throws without calling {@code onClose}.
 *
 * <p>A container may call {@code onClose} during another callback, on the same thread or another.
 * So the connection and each running callback hold the scope, and the last to let go closes it.
 */
final class ManagedConnection extends Endpoint {
  private static final CloseReason FAILED = new CloseReason(CloseCodes.UNEXPECTED_CONDITION, "");
  private static final CloseReason STOPPING = new CloseReason(CloseCodes.GOING_AWAY, "");

  private final Container container;
  private final Definition definition;
  private final Map<String, String> pathParameters;
  private final OpenConnections all;
  private final AtomicInteger holds = new AtomicInteger(1);
  private final AtomicBoolean ended = new AtomicBoolean();
  private final CountDownLatch released = new CountDownLatch(1);
  private final List<Runnable> cleanUps = new CopyOnWriteArrayList<>();

  // Set in this order as the connection opens.
  private volatile @Nullable Session containerSession;
  private volatile @Nullable Session session;
  private volatile @Nullable Scope scope;
  private volatile @Nullable Object endpoint;

  /** Ends the connection if the application closes its scope. As the newest object, it is first. */
  record Farewell(ManagedConnection connection) implements AutoCloseable {
    @Override
    public void close() {
      connection.stop();
    }
  }

  ManagedConnection(
      Container container,
      Definition definition,
      Map<String, String> pathParameters,
      OpenConnections all) {
    this.container = container;
    this.definition = definition;
    this.pathParameters = Map.copyOf(pathParameters);
    this.all = all;
  }

  /** Tells whether a scope is that of a whole connection. */
  static boolean owns(Scope scope) {
    return scope.parent().isEmpty() && scope.find(ManagedConnection.class).isPresent();
  }

  /** Returns the session that the user's endpoint sees. */
  Session session() {
    return requireNonNull(session);
  }

  Session containerSession() {
    return requireNonNull(containerSession);
  }

  Map<String, String> pathParameters() {
    return pathParameters;
  }

  boolean sharesEndpointWith(ManagedConnection other) {
    return definition.settings().path().equals(other.definition.settings().path());
  }

  void afterLastCallback(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  @Override
  public void onOpen(Session opened, EndpointConfig config) {
    containerSession = opened;
    session = SessionView.of(this, all);
    if (!hold()) {
      return;
    }
    try {
      if (all.add(this)) {
        open(new ConfigView((ServerEndpointConfig) config, definition.settings()));
      } else {
        stop();
      }
    } catch (Exception | Error e) {
      abort(e);
    } finally {
      release();
    }
  }

  private void open(EndpointConfig config) throws Exception {
    Scope own = container.openScope().detach();
    scope = own;
    own.set(ManagedConnection.class, this);
    Object built = own.resolve(definition.settings().type());
    own.resolve(Farewell.class);
    if (!ended.get()) {
      endpoint = built;
      inUnit(() -> definition.callbacks().open(built, this, config));
    }
  }

  /** Handles a message, or a part of one, unless the connection has ended. */
  void receive(UnitOfWork unit, boolean last, UnitOfWork.Work work) {
    if (ended.get() || !hold()) {
      return;
    }
    try {
      unit.run(requireNonNull(scope), last, work, this::send);
    } catch (DecodeException e) {
      report(e, Level.WARNING);
    } catch (Exception | Error e) {
      abort(e);
    } finally {
      release();
    }
  }

  private void send(Object answer) throws IOException, EncodeException {
    Session to = containerSession();
    if (ended.get() || !to.isOpen()) {
      return;
    }
    if (answer instanceof String text) {
      to.getBasicRemote().sendText(text);
    } else if (answer instanceof ByteBuffer bytes) {
      to.getBasicRemote().sendBinary(bytes);
    } else if (answer instanceof byte[] bytes) {
      to.getBasicRemote().sendBinary(ByteBuffer.wrap(bytes));
    } else {
      to.getBasicRemote().sendObject(answer);
    }
  }

  @Override
  public void onError(Session failed, Throwable failure) {
    if (!hold()) {
      Log.LOGGER.log(Level.DEBUG, () -> this + " failed after it had ended.", failure);
      return;
    }
    try {
      if (!(failure instanceof DecodeException)) {
        fail(failure);
      }
      // Clients vanish all the time.
      report(failure, failure instanceof IOException ? Level.DEBUG : Level.WARNING);
    } finally {
      release();
    }
  }

  @Override
  public void onClose(Session closed, CloseReason reason) {
    if (!ended.compareAndSet(false, true)) {
      return;
    }
    try {
      int code = reason.getCloseCode().getCode();
      if (!isOrderly(code)) {
        fail(new IOException("The connection ended with the code " + code + "."));
      }
      Object target = endpoint;
      if (target != null) {
        inUnitIfPossible(() -> definition.callbacks().close(target, session(), reason));
      }
    } catch (Exception | Error e) {
      fail(e);
      report(e, Level.ERROR);
    } finally {
      release();
    }
  }

  /** Codes from 3000 are an application's own, and so were sent on purpose. */
  private static boolean isOrderly(int code) {
    return code == CloseCodes.NORMAL_CLOSURE.getCode()
        || code == CloseCodes.GOING_AWAY.getCode()
        || code == CloseCodes.NO_STATUS_CODE.getCode()
        || code >= 3000;
  }

  /** Ends the connection because the application stops. */
  void stop() {
    end(STOPPING);
  }

  /** Waits for the callbacks that still run after {@link #stop}. */
  boolean awaitReleased(long nanos) throws InterruptedException {
    return released.await(nanos, TimeUnit.NANOSECONDS);
  }

  private void abort(Throwable failure) {
    fail(failure);
    report(failure, Level.ERROR);
    end(FAILED);
  }

  private void end(CloseReason reason) {
    if (ended.get()) {
      return;
    }
    try {
      containerSession().close(reason);
    } catch (IOException | RuntimeException e) {
      Log.LOGGER.log(Level.DEBUG, () -> this + " could not send its close frame.", e);
    } finally {
      // Jetty would wait for the client, which may never answer.
      onClose(containerSession(), reason);
    }
  }

  private void fail(Throwable failure) {
    Scope own = scope;
    if (own != null) {
      own.fail(failure);
    }
  }

  /** Tells the endpoint of a failure, or else the log. */
  private void report(Throwable failure, Level level) {
    Object target = endpoint;
    if (target == null || !definition.callbacks().hasOnError()) {
      Log.LOGGER.log(level, this + " failed.", failure);
      return;
    }
    try {
      inUnitIfPossible(() -> definition.callbacks().error(target, session(), failure));
    } catch (Exception | Error e) {
      Log.LOGGER.log(level, this + " failed.", failure);
      Log.LOGGER.log(Level.ERROR, this + " failed in onError.", e);
    }
  }

  private interface Callback {
    void run() throws Exception;
  }

  private void inUnit(Callback callback) throws Exception {
    UnitOfWork.Work work =
        () -> {
          callback.run();
          return null;
        };
    new UnitOfWork().run(requireNonNull(scope), true, work, this::send);
  }

  /** An application that is closing opens no scope, but the endpoint still hears of its end. */
  private void inUnitIfPossible(Callback callback) throws Exception {
    if (requireNonNull(scope).isOpen()) {
      inUnit(callback);
    } else {
      callback.run();
    }
  }

  private boolean hold() {
    return holds.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  private void release() {
    if (holds.decrementAndGet() > 0) {
      return;
    }
    cleanUps.forEach(cleanUp -> Log.ifThrows(this + " failed to destroy a decoder.", cleanUp));
    Scope own = scope;
    if (own != null) {
      if (own.isOpen() && own.outcome().failure().isEmpty()) {
        Log.ifThrows(this + " failed in an onSuccess hook.", own::succeed);
      }
      Log.ifThrows(this + " failed to close what it held.", own::close);
    }
    if (containerSession != null) {
      all.remove(this);
    }
    released.countDown();
  }

  @Override
  public String toString() {
    return definition.settings().label();
  }
}
