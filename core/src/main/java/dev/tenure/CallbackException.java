package dev.tenure;

/**
 * Carries, as its cause, a checked exception from a hook, a {@code close()} or a method called by
 * name, out of a method that cannot declare it.
 */
public final class CallbackException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Wraps {@code cause}, with a message that says what was being done. */
  public CallbackException(String message, Throwable cause) {
    super(message, cause);
  }
}
