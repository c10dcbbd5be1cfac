package dev.tenure.servlet.internal.write;

import dev.tenure.servlet.EventStream;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.StreamedBody;
import dev.tenure.servlet.View;
import dev.tenure.servlet.ViewRenderer;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.json.NotData;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The writers that every application starts with. */
public final class BuiltInWriters {
  static final String BYTES = "application/octet-stream";

  private BuiltInWriters() {}

  /** Returns the writers of the types that are not JSON. */
  public static Map<Class<?>, ResultWriter<?>> plain(@Nullable Json json, long maxEventQueueBytes) {
    FileResults files = new FileResults();
    return Map.ofEntries(
        entry(String.class, (text, to) -> to.send("text/plain;charset=utf-8", text)),
        entry(byte[].class, (bytes, to) -> to.send(BYTES, bytes)),
        entry(Path.class, files),
        entry(File.class, (file, to) -> files.write(file.toPath(), to)),
        entry(InputStream.class, BuiltInWriters::copy),
        entry(StreamedBody.class, BuiltInWriters::stream),
        entry(
            View.class,
            (view, to) -> ((Delivery) to).scope().resolve(ViewRenderer.class).render(view, to)),
        entry(EventStream.class, new EventResults(json, maxEventQueueBytes)));
  }

  private static <T> Map.Entry<Class<?>, ResultWriter<?>> entry(
      Class<T> type, ResultWriter<T> writer) {
    return Map.entry(type, writer);
  }

  private static void copy(InputStream in, ResultWriter.Destination to) throws Exception {
    // A stage's value may get here before the scope has heard of it.
    Opened.adopt(in, ((Delivery) to).scope());
    stream(in::transferTo, to);
  }

  private static void stream(StreamedBody body, ResultWriter.Destination to) throws Exception {
    OutputStream out = to.open(BYTES);
    if (((Delivery) to).isHead()) {
      // Or else the container would declare a length of 0.
      out.flush();
    } else {
      body.writeTo(out);
    }
  }

  /** Returns the writer of every other type. */
  public static ResultWriter<Object> json(@Nullable Json json) {
    return (value, to) -> to.send(Delivery.JSON, toJson(json, value, to.type()));
  }

  static byte[] toJson(@Nullable Json json, Object value, Type declared) {
    if (NotData.includes(value.getClass())) {
      throw new IllegalStateException(
          "A " + value.getClass().getName() + " is no data, and has no writer.");
    }
    if (json == null) {
      throw new IllegalStateException(
          "A "
              + value.getClass().getSimpleName()
              + " is written as JSON, but Jackson is missing. "
              + Json.REMEDY);
    }
    return json.write(value, declared);
  }
}
