package io.drumfactor.cli.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One process's hold on a result's name. */
interface Hold extends Closeable {
  /** By a lock where there are any. Null if another process has it and we do not {@code wait}. */
  static @Nullable Hold take(Path file, boolean wait) throws IOException {
    try {
      return NameLock.take(file, wait);
    } catch (NameLock.UnsupportedException noLocks) {
      Files.deleteIfExists(file);
      return Lease.take(file.resolveSibling(file.getFileName() + ".lease"), wait);
    }
  }

  /** False once another process has taken it for abandoned, as after a long suspension. */
  boolean isHeld() throws IOException;
}
