package dev.tenure.postbox.delivery;

import dev.tenure.postbox.message.Message;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;

/** Logs one line for each message, without its text. */
public final class LogTransport implements Transport {
  private static final Logger LOG = System.getLogger(LogTransport.class.getName());

  @Override
  public void deliver(Message message) {
    LOG.log(
        Level.INFO, "Message " + message.id() + " from " + message.from() + " to " + message.to());
  }
}
