package io.drumfactor.cli.audio;

import io.drumfactor.cli.batch.Folders;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Opens every kind of audio file that the command line takes, telling the format from the content.
 */
public final class Audio {
  private static final Set<String> EXTENSIONS =
      Set.of(
          "wav", "wave", "bwf", "rf64", "w64", "aif", "aiff", "aifc", "flac", "mp3", "ogg", "oga",
          "opus", "m4a", "aac", "caf");

  /** How an audio file starts. A bare MP3 frame is too like other data to count. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?s)(RIFF|RIFX|RF64|BW64)....WAVE.*|FORM....AIF[FC].*|(fLaC|OggS|ID3|....ftypM4A).*");

  private Audio() {}

  /** Whether a file that was met in a folder is meant as audio, by its name or by how it starts. */
  public static boolean isAudio(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    } else if (EXTENSIONS.contains(Folders.extension(file))) {
      return true;
    }
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return SIGNATURE
          .matcher(new String(in.readNBytes(12), StandardCharsets.ISO_8859_1))
          .matches();
    } catch (IOException unreadable) {
      return false;
    }
  }

  public static Recording open(Path file) {
    return open(file, Path.of(System.getProperty("java.io.tmpdir")));
  }

  /**
   * Compressed audio is decoded once, into a file in {@code scratch} that has no name by the time
   * this returns.
   */
  public static Recording open(Path file, Path scratch) {
    Optional<Recording> direct = Recording.openIfUncompressed(file);
    if (direct.isPresent()) {
      return direct.get();
    }
    try {
      Path decoded = Files.createTempFile(scratch, "drumfactor-", ".wav");
      try {
        List<String> warnings = FfmpegDecoder.decode(file, decoded);
        return new Decoded(Recording.open(decoded), warnings);
      } finally {
        Files.deleteIfExists(decoded);
      }
    } catch (IOException fault) {
      throw new BadInputException(
          file, "cannot be decoded into " + scratch + ": " + Messages.causeOf(fault), fault);
    } catch (LinkageError fault) {
      throw new BadInputException(
          file,
          "is not WAV or AIFF audio, and FFmpeg could not be loaded for it: " + fault.getMessage(),
          fault);
    }
  }

  private record Decoded(Recording samples, List<String> warnings) implements Recording {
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
