package dev.tenure.guice.internal;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import dev.tenure.Container;
import dev.tenure.ResolveException;
import dev.tenure.Resolver;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the container for objects, and reports its failures as Guice would. */
final class Engine {
  private volatile @Nullable Container container;

  /** A provider gave null where the container cannot pass it on. */
  static final class NullProvided extends IllegalStateException {
    private static final long serialVersionUID = 1;

    NullProvided(Node node) {
      super(node + " is null, but the place that needs it is not @Nullable.");
    }
  }

  void attach(Container container) {
    this.container = container;
  }

  /** Gives an object within the request that is current, if any. */
  @Nullable Object get(Layer layer) {
    Container running = container();
    dev.tenure.Scope scope = running.currentScope().orElse(null);
    return get(scope == null ? running : scope, layer);
  }

  @Nullable Object getOutsideTheScope(Layer layer) {
    return get(container(), layer);
  }

  private static @Nullable Object get(Resolver resolver, Layer layer) {
    try {
      return resolver.resolve(layer.key());
    } catch (NullProvided itself) {
      return null;
    } catch (ResolveException e) {
      Throwable cause = e.getCause() instanceof NullProvided ? null : e.getCause();
      throw failure(e.getMessage(), cause, e);
    }
  }

  private Container container() {
    Container running = container;
    if (running == null) {
      throw new IllegalStateException(
          "Nothing can be provided until the injector has been created.");
    }
    return running;
  }

  /** Returns what Guice throws when user code fails. */
  static ProvisionException failure(String what, Throwable cause) {
    return failure(what + " failed: " + cause, cause, cause);
  }

  /** As in Guice, the cause is what the user's code threw, however many look-ups lie between. */
  private static ProvisionException failure(
      @Nullable String text, @Nullable Throwable cause, Throwable origin) {
    Collection<Message> nested = messagesOf(cause);
    ProvisionException failure =
        nested.isEmpty() ? new ProvisionException(text, cause) : new ProvisionException(nested);
    Stream.of(origin.getSuppressed()).forEach(failure::addSuppressed);
    return failure;
  }

  private static Collection<Message> messagesOf(@Nullable Throwable failure) {
    if (failure instanceof ProvisionException e) {
      return e.getErrorMessages();
    } else if (failure instanceof ConfigurationException e) {
      return e.getErrorMessages();
    }
    return failure instanceof CreationException e ? e.getErrorMessages() : List.of();
  }
}
