package dev.tenure.servlet.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Passes bytes on as text, for a response whose writer is in use. */
final class WriterStream extends OutputStream {
  private final Writer writer;
  private final CharsetDecoder decoder;
  private final ByteBuffer pending = ByteBuffer.allocate(1024);
  private final CharBuffer text = CharBuffer.allocate(2048);

  WriterStream(Writer writer, Charset charset) {
    this.writer = writer;
    this.decoder = charset.newDecoder();
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(pending.remaining(), length - done);
      pending.put(bytes, offset + done, count);
      decode(false);
    }
  }

  /** Ends the text, which may have stopped inside a character. */
  void finish() throws IOException {
    decode(true);
    decoder.reset();
  }

  private void decode(boolean end) throws IOException {
    if (decoder.decode(pending.flip(), text.clear(), end).isError()) {
      throw new IllegalStateException(
          "The result must pass through the response's writer, but is not "
              + decoder.charset()
              + " text.");
    }
    pending.compact();
    writer.write(text.flip().toString());
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }
}
