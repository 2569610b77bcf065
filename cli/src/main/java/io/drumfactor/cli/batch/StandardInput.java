package io.drumfactor.cli.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard input as a temporary file, since a recording is read several times and out of order. */
final class StandardInput implements Closeable {
  /** What stands for it among the inputs. */
  static final Path DASH = Path.of("-");

  private final Path folder;

  StandardInput() throws IOException {
    folder = Files.createTempDirectory("drumfactor-");
    // For an interrupt. Files go in the reverse of this order.
    folder.toFile().deleteOnExit();
    file().toFile().deleteOnExit();
  }

  /** Its name is that of the result. */
  Path file() {
    return folder.resolve("stdin");
  }

  void save() throws IOException {
    Files.copy(System.in, file());
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file());
    Files.delete(folder);
  }
}
