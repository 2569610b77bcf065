package io.drumfactor.cli.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** One process's hold on a result's name. The system lets go of it when the process dies. */
final class NameLock implements Closeable {
  private final Path file;
  private final FileChannel channel;

  private NameLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Null if another process has it and we do not {@code wait}. */
  static @Nullable NameLock take(Path file, boolean wait) throws IOException {
    while (true) {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      boolean held = false;
      try {
        if ((wait ? channel.lock() : channel.tryLock()) == null) {
          return null;
        }
        held = channel.size() == 0;
        if (held) {
          return new NameLock(file, channel);
        }
      } finally {
        if (!held) {
          channel.close();
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
      // Tells whoever waits on the deleted file to start again.
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException fault) {
      // On a full disk the mark is lost, and a waiting process fails for want of room too.
      if (Files.exists(file)) {
        throw fault;
      }
    }
  }
}
