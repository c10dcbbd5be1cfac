package dev.tenure.postbox.web;

import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What {@code page.jte} shows.
 *
 * @param root the context path, which every link starts with
 * @param draft what the form holds
 * @param problems what is wrong with the form's fields, by name
 * @param hasOlder whether there are messages before these
 * @param isNewest whether this is the first page
 */
public record Page(
    String root,
    Draft draft,
    Map<String, String> problems,
    List<Message> messages,
    boolean hasOlder,
    boolean isNewest) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  /** Tells whether a field was refused. */
  public boolean invalid(String field) {
    return problems.containsKey(field);
  }

  /** Returns the id after which messages are news to this page. */
  public long newestId() {
    return messages.isEmpty() ? 0 : messages.get(0).id();
  }

  /** Returns when a message was sent, for a person to read. */
  public static String time(Message message) {
    return TIME.format(message.sentAt());
  }
}
