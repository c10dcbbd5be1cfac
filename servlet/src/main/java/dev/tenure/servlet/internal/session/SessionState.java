package dev.tenure.servlet.internal.session;

import dev.tenure.servlet.internal.dispatch.Exchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one class's object in the session as bytes. So no two requests share an object, a failed
 * one changes nothing, and a store sees each change as a new attribute.
 */
record SessionState<T>(Class<T> type) {
  T load(HttpServletRequest request) throws IOException, ReflectiveOperationException {
    Exchange exchange = Exchange.of(request);
    // Once a handler has flushed its own response, it is too late for the session's cookie.
    HttpSession session = request.getSession(!exchange.answersAfterSuccess());
    T state =
        session != null && session.getAttribute(type.getName()) instanceof byte[] stored
            ? read(stored)
            : fresh();
    byte[] before = write(state);
    exchange.afterSuccess(
        redirect -> {
          if (session == null || isAlive(session)) {
            storeIfChanged(state, before, request);
          }
        });
    return state;
  }

  /** State dies with its session, or else a request in flight would undo a sign-out. */
  private static boolean isAlive(HttpSession session) {
    try {
      session.getCreationTime();
      return true;
    } catch (IllegalStateException invalidated) {
      return false;
    }
  }

  private void storeIfChanged(T state, byte[] before, HttpServletRequest request) {
    try {
      byte[] after = write(state);
      if (!Arrays.equals(before, after)) {
        request.getSession().setAttribute(type.getName(), after);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The session's " + type.getSimpleName() + " cannot be stored.", e);
    }
  }

  private T fresh() throws ReflectiveOperationException {
    Constructor<T> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private static byte[] write(Object state) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(state);
    }
    return bytes.toByteArray();
  }

  private T read(byte[] stored) throws IOException, ReflectiveOperationException {
    try (ObjectInputStream in = new OwnClasses(stored, type.getClassLoader())) {
      return type.cast(in.readObject());
    } catch (ObjectStreamException | ClassNotFoundException | ClassCastException changed) {
      System.getLogger("dev.tenure.servlet")
          .log(
              Level.WARNING,
              "A session's "
                  + type.getSimpleName()
                  + " was stored by another version of its class, and starts anew.",
              changed);
      return fresh();
    }
  }

  /** Tenure may have been loaded by a parent of the application's class loader. */
  private static final class OwnClasses extends ObjectInputStream {
    private final @Nullable ClassLoader loader;

    OwnClasses(byte[] stored, @Nullable ClassLoader loader) throws IOException {
      super(new ByteArrayInputStream(stored));
      this.loader = loader;
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(description.getName(), false, loader);
      } catch (ClassNotFoundException primitiveOrElsewhere) {
        return super.resolveClass(description);
      }
    }
  }
}
