package dev.tenure.servlet.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.EventStream;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.read.BodyStorage;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes an {@link EventStream}: on the request's thread while it opens, and then without one. */
final class EventResults implements ResultWriter<EventStream> {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");

  private final @Nullable Json json;
  private final long maxQueueBytes;
  private final AtomicBoolean warnedOfBuffer = new AtomicBoolean();

  EventResults(@Nullable Json json, long maxQueueBytes) {
    this.json = json;
    this.maxQueueBytes = maxQueueBytes;
  }

  @Override
  public void write(EventStream stream, Destination destination) throws Exception {
    Delivery to = (Delivery) destination;
    if (!to.isTheResource()) {
      throw new IllegalStateException(
          "An EventStream must be the whole response, with no include, and no error page.");
    }
    if (to.isHead()) {
      begin(to).flush();
      return;
    }
    Heartbeats heartbeats = to.scope().resolve(Heartbeats.class);
    Sink sink = new Sink(to, heartbeats.nanos());
    sink.opened.add(sink.queue::abandon);
    try {
      stream.open(sink);
    } finally {
      sink.opener = null;
    }
    sink.writeQueued();
    to.scope().resolve(BodyStorage.class).returnValues();
    if (sink.queue.isOpen() && to.mayGoAsync() && to.response().isCommitted()) {
      sink.opened.add(EventPump.start(sink.queue, to.request(), to.response(), heartbeats));
      return;
    }
    while (!sink.queue.isFinished()) {
      sink.queue.awaitOrBeat(heartbeats.nanos());
      sink.writeQueued();
    }
  }

  private static OutputStream begin(Delivery to) throws IOException {
    OutputStream out = to.open("text/event-stream");
    HttpServletResponse response = to.response();
    if (!response.containsHeader("Cache-Control")) {
      response.setHeader("Cache-Control", "no-store");
    }
    // Or else nginx holds events back until its buffer is full.
    response.setHeader("X-Accel-Buffering", "no");
    return out;
  }

  private byte[] encode(EventStream.Event event) {
    StringBuilder text = new StringBuilder();
    event.name().ifPresent(name -> text.append("event: ").append(name).append('\n'));
    event.id().ifPresent(id -> text.append("id: ").append(id).append('\n'));
    event.retry().ifPresent(delay -> text.append("retry: ").append(delay.toMillis()).append('\n'));
    Object value = event.data();
    String data =
        value instanceof String plain
            ? plain
            : new String(
                BuiltInWriters.toJson(json, value, event.dataType().orElse(value.getClass())),
                UTF_8);
    text.append("data: ").append(LINE_BREAK.matcher(data).replaceAll("\ndata: ")).append("\n\n");
    return text.toString().getBytes(UTF_8);
  }

  private final class Sink implements EventStream.Sink {
    final EventQueue queue = new EventQueue(maxQueueBytes);
    final Opened opened;
    volatile @Nullable Thread opener = Thread.currentThread();
    private final Delivery to;
    private final long beatNanos;
    private final long startNanos = System.nanoTime();
    private long lastWriteNanos = startNanos;
    private @Nullable OutputStream out;

    Sink(Delivery to, long beatNanos) {
      this.to = to;
      this.beatNanos = beatNanos;
      this.opened = Opened.of(to.scope());
    }

    @Override
    public boolean send(EventStream.Event event) {
      boolean queued = queue.offer(encode(event));
      return queued && (!Thread.currentThread().equals(opener) || tryToWrite());
    }

    private boolean tryToWrite() {
      try {
        writeQueued();
        return true;
      } catch (IOException clientLeft) {
        return false;
      }
    }

    /** Only the request's thread calls this, and only before the pump starts. */
    void writeQueued() throws IOException {
      try {
        if (out == null) {
          out = begin(to);
        }
        for (byte[] event; (event = queue.poll()) != null; ) {
          out.write(event);
        }
        out.flush();
      } catch (IOException e) {
        queue.abandon();
        throw e;
      }
      lastWriteNanos = System.nanoTime();
      if (!to.response().isCommitted() && lastWriteNanos - startNanos >= beatNanos) {
        // Nothing is sent until the chain returns, so no write could ever find the client gone.
        queue.close();
        if (!warnedOfBuffer.getAndSet(true)) {
          System.getLogger("dev.tenure.servlet")
              .log(
                  Level.WARNING,
                  "A filter holds back the body of an event stream, which therefore ends after"
                      + " one heartbeat. Keep that filter off the stream's path.");
        }
      }
    }

    @Override
    public boolean isOpen() {
      // No other thread may write while the stream opens, so a loop there beats by asking.
      if (Thread.currentThread().equals(opener)
          && System.nanoTime() - lastWriteNanos >= beatNanos) {
        queue.beat();
        return tryToWrite() && queue.isOpen();
      }
      return queue.isOpen();
    }

    @Override
    public void onClose(Runnable action) {
      opened.add(action::run);
    }

    @Override
    public void close() {
      queue.close();
    }
  }
}
