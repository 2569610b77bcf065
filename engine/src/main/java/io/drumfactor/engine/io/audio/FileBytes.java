package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** Positional reads, which several threads may make on one channel. */
final class FileBytes {
  private FileBytes() {}

  /** Reads {@code length} bytes, or fewer where the file ends: the buffer's limit tells. */
  static ByteBuffer read(FileChannel channel, long position, int length, ByteOrder order)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
    fill(channel, position, buffer);
    return buffer.flip();
  }

  /** Fills a buffer whose position is 0, and says whether the file was long enough. */
  static boolean fill(FileChannel channel, long position, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        return false;
      }
    }
    return true;
  }

  static String fourLetters(ByteBuffer bytes, int offset) {
    byte[] letters = new byte[4];
    bytes.get(offset, letters);
    return new String(letters, StandardCharsets.ISO_8859_1);
  }

  /** What to throw for a failed read. An interrupt or an early close is not the file's fault. */
  static RuntimeException failure(Path file, IOException cause) {
    if (cause instanceof ClosedByInterruptException) {
      return new CancellationException("interrupted while reading " + file);
    }
    if (cause instanceof ClosedChannelException) {
      return new IllegalStateException(file + " has been closed", cause);
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return new BadInputException(file, "cannot be read: " + reason, cause);
  }
}
