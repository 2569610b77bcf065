package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The bounds on a file of hits, and the reading of its bytes. */
public final class ScoreFile {
  /** Four hours of busy drumming have about 300,000. */
  static final int MOST_HITS = 1_000_000;

  public static final int MOST_SECONDS = 1_000_000;

  private static final int MOST_MEGABYTES = 64;

  private ScoreFile() {}

  static byte[] bytes(Path file) {
    return bytes(file, "a file of hits");
  }

  /** {@code kind} is what the file should be, such as "a note map". */
  static byte[] bytes(Path file, String kind) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "is a folder, not " + kind);
    }
    // Opening a pipe would block.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file, "is a pipe or device; save it to a file first");
    }
    try {
      if (Files.size(file) > MOST_MEGABYTES << 20) {
        throw new BadInputException(
            file, "is over " + MOST_MEGABYTES + " MB, too large for " + kind);
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException fault) {
      throw new BadInputException(file, "no such file", fault);
    } catch (AccessDeniedException fault) {
      throw new BadInputException(file, "permission denied", fault);
    } catch (IOException fault) {
      String reason =
          fault instanceof FileSystemException failure ? failure.getReason() : fault.getMessage();
      throw new BadInputException(file, "cannot be read: " + reason, fault);
    }
  }

  /** Refuses to let a list grow beyond {@link #MOST_HITS}. */
  static void requireRoom(Path file, List<?> list, String things) {
    if (list.size() >= MOST_HITS) {
      throw new BadInputException(file, "holds more than " + MOST_HITS + " " + things);
    }
  }
}
