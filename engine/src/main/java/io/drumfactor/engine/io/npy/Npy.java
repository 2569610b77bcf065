package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that {@code numpy.save} writes. */
public final class Npy {
  private Npy() {}

  /**
   * Reads any array of real numbers as float32. NaN and infinities are passed on.
   *
   * @throws BadInputException if the file is missing, damaged, too large or of another kind
   */
  public static NpyArray read(Path file) {
    Origin origin = new Origin(file, "");
    long fileBytes = origin.fileBytes();
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, fileBytes, origin);
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  /** The same from the bytes that a compressed file holds. */
  public static NpyArray read(Path file, byte[] bytes) throws IOException {
    return read(new ByteArrayInputStream(bytes), bytes.length, new Origin(file, ""));
  }

  private static NpyArray read(InputStream in, long bytes, Origin origin) throws IOException {
    NpyHeader header = NpyHeader.read(in, bytes, origin);
    return new NpyArray(header.shape(), new NpyDecoder(header, origin).floats(in));
  }
}
