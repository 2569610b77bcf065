package io.drumfactor.engine;

import io.drumfactor.engine.io.codec.Ffmpeg;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * How audio files are written.
 *
 * @param format FLAC needs {@code org.bytedeco:ffmpeg} among the dependencies
 * @param bits 16 or 24 for integers, or 32 for floats
 */
public record Encoding(Format format, int bits) {
  private static final int MOST_FLAC_CHANNELS = 8;
  private static final int MOST_FLAC_BITS = 24;

  /** The kinds of file. */
  public enum Format {
    /** Up to any size and 32 channels. */
    WAV,
    /** Up to 8 channels, of integers. */
    FLAC
  }

  /** Checks that the format takes these bits. */
  public Encoding {
    if (bits != Short.SIZE && bits != MOST_FLAC_BITS && bits != Float.SIZE) {
      throw new IllegalArgumentException("`bits` must be 16, 24 or 32, not " + bits);
    } else if (format == Format.FLAC && bits == Float.SIZE) {
      throw new IllegalArgumentException(
          "`bits` 32 means floats, which FLAC cannot hold; give 16 or 24");
    }
  }

  /** With the most bits that the format takes. */
  public static Encoding of(Format format) {
    return new Encoding(format, format == Format.FLAC ? MOST_FLAC_BITS : Float.SIZE);
  }

  /** With its dot. */
  String extension() {
    return "." + format.name().toLowerCase(Locale.ROOT);
  }

  /** Whether samples beyond full scale are lost. */
  boolean clips() {
    return bits < Float.SIZE;
  }

  /** Refuses a recording whose stems cannot be written so. */
  void requireFit(Recording recording) {
    if (format == Format.FLAC && recording.channels() > MOST_FLAC_CHANNELS) {
      throw new BadInputException(
          "has "
              + recording.channels()
              + " channels, and FLAC holds at most "
              + MOST_FLAC_CHANNELS
              + "; use `format` wav");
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
