package io.drumfactor.cli.output;

import io.drumfactor.cli.terminal.Messages;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.SplittableRandom;

/** Writes a single file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file's content to the path that it is given. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  public static void write(Path file, Content content) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path partial =
        folder.resolve(
            ".drumfactor-" + Long.toHexString(new SplittableRandom().nextLong()) + ".new");
    try {
      content.writeTo(partial);
      flush(partial);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException fault) {
      throw new IOException("cannot write " + file + ": " + Messages.causeOf(fault), fault);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Some file systems report a full disk only here. */
  static void flush(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }
}
