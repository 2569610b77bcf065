package io.drumfactor.cli.output;

import io.drumfactor.engine.StemFiles;
import io.drumfactor.engine.StemSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Sends files to the disk while they are still being written. A result is not put in its place
 * before it is all there, and a song's stems would keep that waiting for half a second.
 */
public final class EarlyFlush implements StemSink, Closeable {
  private final StemFiles files;
  private final Path folder;
  private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

  public EarlyFlush(StemFiles files, Path folder) {
    this.files = files;
    this.folder = folder;
  }

  @Override
  public void stem(String label, float[][] samples) {
    files.stem(label, samples);
  }

  /** Then begins a flush on a thread that only waits for the disk, unless one is under way. */
  @Override
  public void residual(float[][] samples) throws IOException {
    files.residual(samples);
    if (last.isDone()) {
      List<Path> paths = files.stems().stream().map(stem -> folder.resolve(stem.path())).toList();
      last =
          last.thenRunAsync(() -> flush(paths), task -> Thread.ofPlatform().daemon().start(task));
    }
  }

  /** Throws any failure, since the system tells of each only once. */
  @Override
  public void close() throws IOException {
    try {
      last.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof UncheckedIOException unchecked) {
        throw unchecked.getCause();
      }
      throw failure;
    }
  }

  private static void flush(List<Path> paths) {
    try {
      for (Path file : paths) {
        if (!Files.exists(file)) {
          continue; // The ffmpeg on the PATH makes a FLAC file only at the end.
        }
        AtomicFile.flush(file);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
