package io.drumfactor.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A hold by a file lock. The system lets go of it when the process dies. */
final class NameLock implements Hold {
  /** For a file system whose locks seem to work, but hold only within each host. */
  private static final String SWITCH = "drumfactor.locks";

  /** Says that the file system has no locks. */
  static final class UnsupportedException extends IOException {
    private static final long serialVersionUID = 1;
  }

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
        if (!lock(channel, wait)) {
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

  private static boolean lock(FileChannel channel, boolean wait) throws IOException {
    try {
      if (System.getProperty(SWITCH, "on").equals("off")) {
        throw new IOException("locks are off");
      }
      return (wait ? channel.lock() : channel.tryLock()) != null;
    } catch (IOException | UnsupportedOperationException fault) {
      if (Thread.currentThread().isInterrupted()) {
        throw fault;
      }
      throw new UnsupportedException();
    }
  }

  @Override
  public boolean isHeld() {
    return true;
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
