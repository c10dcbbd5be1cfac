package dev.tenure.internal.run.failure;

import dev.tenure.CallbackException;
import dev.tenure.internal.reflect.Types;
import org.jspecify.annotations.Nullable;

/** Gathers failures as one unchecked throwable: the first, with the later ones suppressed. */
public final class Failures {
  private Failures() {}

  public static RuntimeException unchecked(Throwable t, String doing, Object object) {
    if (t instanceof RuntimeException unchecked) {
      return unchecked;
    }
    keepInterrupt(t);
    return new CallbackException(doing + Types.name(object.getClass()) + " failed: " + t, t);
  }

  public static Throwable add(@Nullable Throwable first, Throwable t, String doing, Object object) {
    if (first == null) {
      return t instanceof Error ? t : unchecked(t, doing, object);
    }
    keepInterrupt(t);
    return suppress(first, t);
  }

  public static <T extends Throwable> T suppress(T first, @Nullable Throwable later) {
    if (later != null && later != first) {
      first.addSuppressed(later);
    }
    return first;
  }

  public static void throwIfAny(@Nullable Throwable failures) {
    if (failures != null) {
      throw thrown(failures);
    }
  }

  /** Throws an error, and returns an unchecked exception for the caller to throw. */
  public static RuntimeException thrown(Throwable unchecked) {
    if (unchecked instanceof Error error) {
      throw error;
    }
    return (RuntimeException) unchecked;
  }

  /** Wrapping an interruption must not hide it from the thread's owner. */
  public static void keepInterrupt(Throwable t) {
    if (t instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }
}
