package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.EventStream;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StreamedBody;
import dev.tenure.servlet.View;
import jakarta.servlet.http.Part;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.Channel;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** The classes of which JSON would show the inner state, in place of what they stand for. */
public final class NotData {
  private static final List<Class<?>> KINDS =
      List.of(
          Future.class,
          CompletionStage.class,
          Callable.class,
          Runnable.class,
          Supplier.class,
          Flow.Publisher.class,
          InputStream.class,
          OutputStream.class,
          Reader.class,
          Writer.class,
          Channel.class,
          Reply.class,
          View.class,
          StreamedBody.class,
          EventStream.class,
          EventStream.Event.class);

  private NotData() {}

  /** Judges no class that a program has written, since that may have properties as well. */
  public static boolean includes(Class<?> type) {
    boolean judged =
        type.getName().startsWith("java.") || type.isSynthetic() || KINDS.contains(type);
    if (judged) {
      for (Class<?> kind : KINDS) {
        if (kind.isAssignableFrom(type)) {
          return true;
        }
      }
    }
    return Part.class.isAssignableFrom(type);
  }
}
