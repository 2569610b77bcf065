package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.audio.AudioFiles;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Opens every kind of audio or video file, telling the format from the content. */
public final class Decoding {
  private Decoding() {}

  /**
   * Compressed audio is decoded once, into a file in {@code scratch} that has no name by the time
   * this returns.
   */
  public static Recording open(Path file, int track, Path scratch) {
    Optional<Recording> direct = AudioFiles.openIfUncompressed(file);
    if (direct.isPresent()) {
      try {
        Tracks.ONE.choose(file, track);
      } catch (BadInputException fault) {
        direct.get().close();
        throw fault;
      }
      return direct.get();
    }
    try {
      Path decoded = Files.createTempFile(scratch, "drumfactor-", ".wav");
      try {
        Findings findings = Ffmpeg.decode(file, track, decoded);

        return new Decoded(openDecoded(decoded, file), findings.warnings(), findings.notes());
      } finally {
        Files.deleteIfExists(decoded);
      }
    } catch (IOException fault) {
      throw new BadInputException(file, "cannot be decoded: " + causeOf(fault), fault);
    }
  }

  private static String causeOf(IOException fault) {
    return fault instanceof FileSystemException failure && failure.getReason() == null
        ? "cannot write " + failure.getFile()
        : String.valueOf(fault.getMessage());
  }

  /** A fault is that of the user's file, whose name the message must have. */
  private static Recording openDecoded(Path decoded, Path file) {
    try {
      return AudioFiles.openIfUncompressed(decoded)
          .orElseThrow(() -> new BadInputException(file, "holds no audio that can be read"));
    } catch (BadInputException fault) {
      throw new BadInputException(
          file, String.valueOf(fault.getMessage()).replace(decoded + ": ", ""), fault);
    }
  }

  private record Decoded(Recording samples, List<String> warnings, List<String> notes)
      implements Recording {
    @Override
    public int sampleRate() {
      return samples.sampleRate();
    }

    @Override
    public int channels() {
      return samples.channels();
    }

    @Override
    public long frames() {
      return samples.frames();
    }

    @Override
    public Placement placement() {
      return samples.placement();
    }

    @Override
    public void read(long start, int count, float[][] into) {
      samples.read(start, count, into);
    }

    @Override
    public void close() {
      samples.close();
    }
  }
}
