package io.drumfactor.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Sends files to the disk while they are still being written. A result is not put in its place
 * before it is all there, and a song's stems would keep that waiting for half a second.
 */
final class EarlyFlush {
  private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

  /** Begins a flush on a thread that only waits for the disk, unless one is under way. */
  void nudge(List<Path> files) {
    if (last.isDone()) {
      last =
          last.thenRunAsync(() -> flush(files), task -> Thread.ofPlatform().daemon().start(task));
    }
  }

  /** Throws any failure, since the system tells of each only once. */
  void await() throws IOException {
    try {
      last.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof UncheckedIOException unchecked) {
        throw unchecked.getCause();
      }
      throw failure;
    }
  }

  private static void flush(List<Path> files) {
    try {
      for (Path file : files) {
        AtomicFile.flush(file);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
