package dev.tenure.servlet.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A whole body, in memory or in one temporary file. Once filled, many threads may read it. */
final class Spool {
  static final int BLOCK = 16 * 1024;

  private final List<byte[]> blocks = new ArrayList<>(1);
  private @Nullable FileChannel file;
  private long size;

  private Spool() {}

  /**
   * Reads a body to its end.
   *
   * @param threshold the size past which a file is used even if the budget has buffers left
   */
  static Spool fill(InputStream in, long threshold, Input input) throws IOException {
    Spool spool = new Spool();
    long declared = input.request().getContentLengthLong();
    byte[] block = new byte[declared >= 0 && declared < BLOCK ? (int) declared + 1 : BLOCK];
    int read = in.readNBytes(block, 0, block.length);
    if (read == block.length && read < BLOCK) {
      // A filter's wrapper gives more than was declared.
      block = Arrays.copyOf(block, BLOCK);
      read += in.readNBytes(block, read, BLOCK - read);
    }
    spool.blocks.add(block);
    spool.size = read;
    if (read == BLOCK) {
      spool.fillRest(in, threshold, input);
    }
    return spool;
  }

  private void fillRest(InputStream in, long threshold, Input input) throws IOException {
    BodyStorage storage = input.storage();
    byte[] block = new byte[BLOCK];
    long inMemory = threshold;
    for (int read; (read = in.readNBytes(block, 0, BLOCK)) > 0; size += read) {
      if (file == null) {
        boolean room = storage.takeBuffer(BLOCK);
        if (!room || size >= inMemory) {
          try {
            file = storage.openFile(RequestBody.tempDirectory(input.request()));
          } catch (IOException e) {
            if (!room) {
              throw e;
            }
            // With no folder to write to, memory serves for as long as it lasts.
            inMemory = Long.MAX_VALUE;
          }
        }
      }
      if (file == null) {
        blocks.add(block.clone());
        continue;
      }
      if (!blocks.isEmpty()) {
        for (byte[] earlier : blocks) {
          append(file, earlier, BLOCK);
        }
        blocks.clear();
        storage.returnBuffers();
      }
      append(file, block, read);
    }
  }

  private static void append(FileChannel file, byte[] bytes, int length) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
      file.write(rest);
    }
  }

  long size() {
    return size;
  }

  InputStream open(long start, long end) {
    return new Slice(start, end);
  }

  byte[] copy(long start, long end) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(end - start)];
    open(start, end).readNBytes(bytes, 0, bytes.length);
    return bytes;
  }

  private final class Slice extends InputStream {
    private final long end;
    private long at;

    Slice(long start, long end) {
      this.at = start;
      this.end = end;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, into.length);
      if (length == 0 || at >= end) {
        return length == 0 ? 0 : -1;
      }
      // A block at most: for a longer read, the JDK would keep a native buffer of that size.
      int within = (int) (at % BLOCK);
      int count = (int) Math.min(Math.min(length, BLOCK - within), end - at);
      if (file == null) {
        System.arraycopy(blocks.get((int) (at / BLOCK)), within, into, offset, count);
      } else if (file.isOpen()) {
        count = file.read(ByteBuffer.wrap(into, offset, count), at);
      } else {
        throw new IOException("The body's temporary file was deleted when its request ended.");
      }
      at += count;
      return count;
    }

    @Override
    public long skip(long count) {
      long skipped = Math.max(0, Math.min(count, end - at));
      at += skipped;
      return skipped;
    }

    @Override
    public int available() {
      return (int) Math.min(end - at, Integer.MAX_VALUE);
    }
  }
}
