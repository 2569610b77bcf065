package io.drumfactor.engine.npy;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that {@code numpy.save} writes. */
public final class Npy {
  private Npy() {}

  /** Whether the file begins as a .npy file does. False if it cannot be read. */
  public static boolean isNpy(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return NpyHeader.readMagic(in);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Reads any array of real numbers as float32. NaN and infinities are passed on.
   *
   * @throws BadInputException if the file is missing, damaged, too large or of another kind
   */
  public static NpyArray read(Path file) {
    Origin origin = new Origin(file, "");
    long fileBytes = origin.fileBytes();
    try (InputStream in = Files.newInputStream(file)) {
      NpyHeader header = NpyHeader.read(in, fileBytes, origin);
      return new NpyArray(header.shape(), new NpyDecoder(header, origin).floats(in));
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }
}
