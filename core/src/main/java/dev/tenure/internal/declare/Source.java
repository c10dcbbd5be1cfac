package dev.tenure.internal.declare;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where something was declared. A captured stack is decoded only when a message needs it. */
public final class Source {
  private static final Set<String> OWN =
      Set.of("dev.tenure.Binder", "dev.tenure.Binding", "dev.tenure.Wiring");

  private final @Nullable Throwable trace;
  private @Nullable String text;

  private Source(@Nullable Throwable trace, @Nullable String text) {
    this.trace = trace;
    this.text = text;
  }

  static Source ofCaller() {
    return new Source(new Throwable(), null);
  }

  static Source of(String text) {
    return new Source(null, text);
  }

  Source copy() {
    return new Source(trace, text);
  }

  void rename(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    if (text == null && trace != null) {
      for (StackTraceElement frame : trace.getStackTrace()) {
        if (!frame.getClassName().startsWith("dev.tenure.internal.")
            && !OWN.contains(frame.getClassName())) {
          return frame.getFileName() == null || frame.getLineNumber() < 0
              ? frame.getClassName()
              : frame.getFileName() + ":" + frame.getLineNumber();
        }
      }
    }
    return text == null ? "an unknown place" : text;
  }
}
