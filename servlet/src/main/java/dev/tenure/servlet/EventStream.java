package dev.tenure.servlet;

import dev.tenure.Key;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result that sends server-sent events, for a browser's {@code EventSource}.
 *
 * <pre>{@code
 * return sink -> {
 *   Subscription subscription = prices.subscribe(price -> sink.send(Event.of(price)));
 *   sink.onClose(subscription::cancel);
 * };
 * }</pre>
 *
 * <p>An idle stream holds no thread. The request's scope stays open until the stream ends.
 */
@FunctionalInterface
public interface EventStream {
  /**
   * Starts the stream, once the scope has succeeded. The stream goes on after this returns, until
   * either side closes it. What is thrown before the first event is answered like a handler's
   * exception.
   */
  void open(Sink sink) throws Exception;

  /** One client's stream. Safe for use by many threads. Tenure implements it. */
  interface Sink {
    /**
     * Sends an event. Inside {@link #open}, on its thread, this waits for the client. Elsewhere it
     * never waits: the event is queued, and a client that falls {@linkplain
     * WebApp.Builder#maxEventQueueBytes too far behind} is dropped.
     *
     * @return false if the stream has ended, and the event will not be sent
     */
    boolean send(Event event);

    /**
     * Tells whether events are still taken. Inside {@link #open}, on its thread, this also sends a
     * heartbeat if one is due.
     */
    boolean isOpen();

    /** Runs an action once, however the stream ends; at once, if its scope has already closed. */
    void onClose(Runnable action);

    /** Ends the stream after the events that are queued. A browser will then connect again. */
    void close();
  }

  /** One event. Immutable: each method returns a new one. No text in it can start another. */
  final class Event {
    private final Object data;
    private final @Nullable Type dataType;
    private final @Nullable String name;
    private final @Nullable String id;
    private final @Nullable Duration retry;

    private Event(
        Object data,
        @Nullable Type dataType,
        @Nullable String name,
        @Nullable String id,
        @Nullable Duration retry) {
      this.data = data;
      this.dataType = dataType;
      this.name = name;
      this.id = id;
      this.retry = retry;
    }

    /**
     * Returns an event whose data is a {@code String}, or else any value as JSON. Each line break
     * in a text arrives as a line feed.
     */
    public static Event of(Object data) {
      return new Event(Objects.requireNonNull(data, "data"), null, null, null, null);
    }

    /** Returns the data. */
    public Object data() {
      return data;
    }

    /**
     * Gives the data's generic type, as {@link Reply#bodyType(Key)} does for a body.
     *
     * @throws IllegalArgumentException if the data is not of that type
     */
    public Event dataType(Key<?> type) {
      if (!type.rawType().isInstance(data)) {
        throw new IllegalArgumentException("The event's data is not of the type " + type + ".");
      }
      return new Event(data, type.type(), name, id, retry);
    }

    /** Returns the type given to {@link #dataType(Key)}. */
    public Optional<Type> dataType() {
      return Optional.ofNullable(dataType);
    }

    /**
     * Sets the name that a client listens for, in place of {@code message}.
     *
     * @throws IllegalArgumentException if it has a line break or a NUL
     */
    public Event name(String name) {
      return new Event(data, dataType, oneLine("name", name), id, retry);
    }

    /** Returns the name. */
    public Optional<String> name() {
      return Optional.ofNullable(name);
    }

    /**
     * Sets the id, which a browser that connects again sends as {@code Last-Event-ID}.
     *
     * @throws IllegalArgumentException if it has a line break or a NUL
     */
    public Event id(String id) {
      return new Event(data, dataType, name, oneLine("id", id), retry);
    }

    /** Returns the id. */
    public Optional<String> id() {
      return Optional.ofNullable(id);
    }

    /** Sets how long a browser waits before it connects again. */
    public Event retry(Duration delay) {
      if (delay.isNegative()) {
        throw new IllegalArgumentException("An event's retry must not be negative.");
      }
      return new Event(data, dataType, name, id, delay);
    }

    /** Returns the delay before a browser connects again. */
    public Optional<Duration> retry() {
      return Optional.ofNullable(retry);
    }

    private static String oneLine(String field, String text) {
      if (text.chars().anyMatch(c -> c == '\r' || c == '\n' || c == 0)) {
        throw new IllegalArgumentException(
            "An event's " + field + " must have no line break and no NUL.");
      }
      return text;
    }
  }
}
