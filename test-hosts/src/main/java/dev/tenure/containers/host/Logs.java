package dev.tenure.containers.host;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** What Tenure and the container log, kept from the console. */
public final class Logs extends Handler {
  private static final int KEPT = 200;

  private final Deque<String> all = new ArrayDeque<>();
  private final Deque<String> errors = new ArrayDeque<>();

  public static Logs capture() {
    LogManager.getLogManager().reset();
    Logs logs = new Logs();
    Logger.getLogger("").addHandler(logs);
    return logs;
  }

  @Override
  public synchronized void publish(LogRecord record) {
    // As text: an exception would keep an application's class loader.
    StringWriter text = new StringWriter().append(record.getMessage());
    if (record.getThrown() != null) {
      record.getThrown().printStackTrace(new PrintWriter(text.append('\n')));
    }
    keep(all, text.toString());
    if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
      keep(errors, text.toString());
    }
  }

  private static void keep(Deque<String> lines, String line) {
    lines.add(line);
    if (lines.size() > KEPT) {
      lines.remove();
    }
  }

  public synchronized String all() {
    return String.join("\n", all);
  }

  /** Returns the warnings and errors. */
  public synchronized String errors() {
    return String.join("\n", errors);
  }

  public synchronized void clear() {
    all.clear();
    errors.clear();
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
