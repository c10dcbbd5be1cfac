package dev.tenure.postbox.delivery;

import dev.tenure.postbox.message.Message;
import java.io.IOException;

/** Passes messages on. {@code postbox.yml} chooses the one to use. Called by many threads. */
public interface Transport {
  /** Called once for each message, after it is committed. A failure is logged and not retried. */
  void deliver(Message message) throws IOException;
}
