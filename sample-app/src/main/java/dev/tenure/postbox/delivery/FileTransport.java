package dev.tenure.postbox.delivery;

import dev.tenure.postbox.message.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes each message into a folder as {@code <id>.txt}, for another program to pick up. */
public final class FileTransport implements Transport {
  private final Path folder;

  /** Takes a folder, which is created when it is first needed. */
  public FileTransport(Path folder) {
    this.folder = folder;
  }

  @Override
  public void deliver(Message message) throws IOException {
    Path partial = Files.createDirectories(folder).resolve(message.id() + ".part");
    Files.writeString(
        partial, "From: " + message.from() + "\nTo: " + message.to() + "\n\n" + message.text());
    Files.move(partial, folder.resolve(message.id() + ".txt"), StandardCopyOption.ATOMIC_MOVE);
  }
}
