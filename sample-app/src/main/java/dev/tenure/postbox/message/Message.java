package dev.tenure.postbox.message;

import java.time.Instant;

/** A stored message. Ids rise in the order in which messages are committed. */
public record Message(long id, String from, String to, String text, Instant sentAt) {}
