package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/** Opens uncompressed audio files, telling their format from their content. */
public final class AudioFiles {
  private AudioFiles() {}

  /**
   * Opens a file for reading from any position. Empty for a format or codec that is left to another
   * decoder.
   *
   * @throws BadInputException if the file is missing, empty or damaged
   */
  public static Optional<Recording> openIfUncompressed(Path file) {
    try {
      requireContent(file);
      FileChannel channel = FileChannel.open(file);
      Recording recording = null;
      try {
        PcmLayout layout = WavHeader.parse(file, channel);
        layout = layout != null ? layout : AiffHeader.parse(file, channel);
        if (layout != null) {
          recording = new PcmRecording(file, channel, layout);
        }
        return Optional.ofNullable(recording);
      } finally {
        if (recording == null) {
          channel.close();
        }
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static RuntimeException unreadable(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new BadInputException(file, "no such file", e);
    }
    return e instanceof AccessDeniedException
        ? new BadInputException(file, "permission denied", e)
        : FileBytes.failure(file, e);
  }

  /** Refuses whatever is not a regular file with something in it. */
  public static void requireContent(Path file) {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    if (attributes.isDirectory()) {
      throw new BadInputException(file, "is a folder, not an audio file");
    }
    // Opening a pipe would block, and it could not be read twice.
    if (!attributes.isRegularFile()) {
      throw new BadInputException(file, "is a pipe or device; save the audio to a file first");
    }
    if (attributes.size() == 0) {
      throw new BadInputException(file, "is empty");
    }
  }
}
