package dev.tenure.servlet.internal.write;

import dev.tenure.ResolveException;
import dev.tenure.Scope;
import dev.tenure.servlet.Reply;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one request's result has open. The scope owns it, so it is closed even if the result is
 * never written, and before the objects that the handler used.
 */
public final class Opened implements AutoCloseable {
  // Guarded by this.
  private final List<AutoCloseable> resources = new ArrayList<>(1);
  private boolean closed;

  /** Holds nothing yet. */
  public Opened() {}

  /** Tells whether a result that is declared as this class could have a stream inside. */
  public static boolean mayBeIn(Class<?> declared) {
    return declared == Reply.class
        || Stream.of(InputStream.class, BaseStream.class)
            .anyMatch(kind -> declared.isAssignableFrom(kind) || kind.isAssignableFrom(declared));
  }

  /** Has a scope close the stream in a result, even one that a stage gives too late. */
  @SuppressWarnings("FutureReturnValueIgnored") // The stage's failure is answered elsewhere.
  public static void adopt(@Nullable Object result, Scope scope) {
    if (result instanceof CompletionStage<?> stage) {
      Opened opened = of(scope);
      stage.thenAccept(value -> streamIn(value).ifPresent(opened::add));
    } else {
      Optional<AutoCloseable> stream = streamIn(result);
      if (stream.isPresent()) {
        of(scope).add(stream.get());
      }
    }
  }

  /** Returns a scope's, or for a closed scope one that closes what it is given at once. */
  static Opened of(Scope scope) {
    try {
      return scope.resolve(Opened.class);
    } catch (ResolveException e) {
      if (scope.isOpen()) {
        throw e;
      }
      Opened late = new Opened();
      late.close();
      return late;
    }
  }

  private static Optional<AutoCloseable> streamIn(@Nullable Object result) {
    if (result instanceof Reply reply) {
      return streamIn(reply.body().orElse(null));
    }
    if (result instanceof Optional<?> optional) {
      return streamIn(optional.orElse(null));
    }
    return result instanceof InputStream || result instanceof BaseStream<?, ?>
        ? Optional.of((AutoCloseable) result)
        : Optional.empty();
  }

  void add(AutoCloseable resource) {
    synchronized (this) {
      if (resources.contains(resource)) {
        return;
      }
      resources.add(resource);
      if (!closed) {
        return;
      }
    }
    close(resource);
  }

  @Override
  public void close() {
    List<AutoCloseable> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(resources);
    }
    all.forEach(Opened::close);
  }

  private static void close(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      System.getLogger("dev.tenure.servlet")
          .log(Level.ERROR, "Closing what a result had opened failed.", e);
    }
  }
}
