package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.swresample;
import org.jspecify.annotations.Nullable;

/** The bundled FFmpeg where it loads, and else the program on the PATH. */
public final class Ffmpeg {
  private static final String ABSENT = "needs org.bytedeco:ffmpeg among the dependencies";

  /** Without that dependency, no program is started either. */
  private static final boolean PRESENT = isPresent();

  /** Why the bundled one does not load, or null. Finding out loads it. */
  private static final @Nullable String OBSTACLE = PRESENT ? load() : ABSENT;

  private Ffmpeg() {}

  private static boolean isPresent() {
    try {
      Class.forName("org.bytedeco.ffmpeg.global.avformat", false, Ffmpeg.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }

  private static @Nullable String load() {
    try {
      avformat.avformat_version();
      swresample.swresample_version();
      return null;
    } catch (LinkageError fault) {
      return obstacle(fault);
    }
  }

  /** JavaCPP reports its last try, which names no cause. The first one lies deepest. */
  public static String obstacle(Throwable fault) {
    Throwable first = fault;
    while (first.getCause() != null) {
      first = first.getCause();
    }
    String message = String.valueOf(first.getMessage());
    return message.contains("GLIBC_")
        ? "the bundled FFmpeg needs glibc 2.35, which is newer than this system's"
        : "the bundled FFmpeg does not load (" + message + ")";
  }

  private static FfmpegProgram program(String obstacle) {
    return new FfmpegProgram("ffmpeg", obstacle);
  }

  /** Which one is used, and why. */
  public static String describe() {
    if (OBSTACLE == null) {
      return "bundled";
    } else if (!PRESENT) {
      return "none: all but WAV and AIFF " + ABSENT;
    }
    try {
      program(OBSTACLE).require();
      return "the ffmpeg on the PATH, since " + OBSTACLE;
    } catch (IOException missing) {
      return "unavailable, so only WAV and AIFF are read: " + missing.getMessage();
    }
  }

  static Findings decode(Path file, int track, Path wav) throws IOException {
    if (!PRESENT) {
      throw new BadInputException(
          file, "is not uncompressed WAV or AIFF, and any other audio " + ABSENT);
    }
    return OBSTACLE == null
        ? FfmpegDecoder.decode(file, track, wav)
        : program(OBSTACLE).decode(file, track, wav);
  }

  public static AudioWriter flac(Path file, int bits, Recording like, Placement placement)
      throws IOException {
    if (OBSTACLE == null) {
      return new FlacWriter(file, bits, like.sampleRate(), like.channels(), placement);
    }
    if (!PRESENT) {
      throw new IOException("writing FLAC " + ABSENT);
    }
    FfmpegProgram program = program(OBSTACLE);
    program.require();
    Path wav = file.resolveSibling(file.getFileName() + ".wav");
    AudioWriter writer = AudioWriter.wav(wav, bits, like.sampleRate(), like.channels(), placement);
    return new AudioWriter() {
      @Override
      public void write(float[][] samples, int offset, int count) throws IOException {
        writer.write(samples, offset, count);
      }

      @Override
      public void close() throws IOException {
        writer.close();
        if (Files.exists(wav)) {
          program.encodeFlac(wav, file);
          Files.delete(wav);
        }
      }
    };
  }
}
