package io.drumfactor.cli.audio;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How audio files are written.
 *
 * @param bits 16 or 24 for integers, or 32 for floats
 */
public record Encoding(Format format, int bits) {
  private static final int MOST_FLAC_CHANNELS = 8;
  private static final int MOST_FLAC_BITS = 24;

  /** The kinds of file. */
  public enum Format {
    WAV,
    FLAC
  }

  /** With no bits given, the most that the format takes. */
  public static Encoding of(Format format, @Nullable Integer bits) {
    if (bits == null) {
      return new Encoding(format, format == Format.FLAC ? MOST_FLAC_BITS : Float.SIZE);
    } else if (bits != Short.SIZE && bits != MOST_FLAC_BITS && bits != Float.SIZE) {
      throw new IllegalArgumentException("--bits must be 16, 24 or 32, not " + bits);
    } else if (format == Format.FLAC && bits == Float.SIZE) {
      throw new IllegalArgumentException(
          "--bits 32 means floats, which FLAC cannot hold; give 16 or 24");
    }
    return new Encoding(format, bits);
  }

  /** With its dot. */
  public String extension() {
    return "." + format.name().toLowerCase(Locale.ROOT);
  }

  /** Whether samples beyond full scale are lost. */
  public boolean clips() {
    return bits < Float.SIZE;
  }

  /** Refuses a recording whose stems cannot be written so. */
  public void requireFit(Recording recording) {
    if (format == Format.FLAC && recording.channels() > MOST_FLAC_CHANNELS) {
      throw new BadInputException(
          "has "
              + recording.channels()
              + " channels, and FLAC holds at most "
              + MOST_FLAC_CHANNELS
              + "; use --format wav");
    }
  }

  /** A file with the recording's rate and channels. */
  public AudioWriter create(Path file, Recording like, Placement placement) throws IOException {
    if (format == Format.WAV) {
      return AudioWriter.wav(file, bits, like.sampleRate(), like.channels(), placement);
    }
    return Ffmpeg.flac(file, bits, like, placement);
  }
}
