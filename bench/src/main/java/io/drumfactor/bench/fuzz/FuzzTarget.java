package io.drumfactor.bench.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What Jazzer calls. Any exception but the documented one is a finding. */
public final class FuzzTarget {
  static final String PARSER = "drumfactor.parser";

  private static final Parser CHOSEN = Parser.valueOf(System.getProperty(PARSER));
  private static final Path FILE = scratchFile();

  private FuzzTarget() {}

  private static Path scratchFile() {
    try {
      Path file = Files.createTempFile("drumfactor-fuzz", "");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    // Truncating first would make some file systems flush each time.
    try (FileChannel channel = FileChannel.open(FILE, StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.wrap(input));
      channel.truncate(input.length);
    }
    CHOSEN.refuses(FILE);
  }
}
