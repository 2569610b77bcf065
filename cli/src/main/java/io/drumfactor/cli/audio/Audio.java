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
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Opens every kind of audio or video file that the command line takes, telling the format from the
 * content.
 */
public final class Audio {
  private static final Set<String> EXTENSIONS =
      Set.of(
          "wav", "wave", "bwf", "rf64", "w64", "aif", "aiff", "aifc", "flac", "mp3", "ogg", "oga",
          "opus", "m4a", "m4b", "aac", "caf", "mka");

  private static final Set<String> VIDEO_EXTENSIONS = Set.of("mp4", "m4v", "mov", "mkv", "webm");

  /** How an audio file starts. A bare MP3 frame is too like other data to count. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?s)(RIFF|RIFX|RF64|BW64)....WAVE.*|FORM....AIF[FC].*|(fLaC|OggS|ID3|....ftypM4A).*");

  private Audio() {}

  /** Whether a file that was met in a folder is meant as audio, by its name or by how it starts. */
  public static boolean isAudio(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    } else if (EXTENSIONS.contains(Folders.extension(file)) || isVideo(file)) {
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

  /** By its name alone. */
  public static boolean isVideo(Path file) {
    return VIDEO_EXTENSIONS.contains(Folders.extension(file));
  }

  /** Its usual track. */
  public static Recording open(Path file) {
    return open(file, Tracks.USUAL, Path.of(System.getProperty("java.io.tmpdir")), note -> {});
  }

  /**
   * Compressed audio is decoded once, into a file in {@code scratch} that has no name by the time
   * this returns. {@code notes} is told which track was taken, if there are several.
   */
  public static Recording open(Path file, int track, Path scratch, Consumer<String> notes) {
    Optional<Recording> direct = Recording.openIfUncompressed(file);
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
        findings.notes().forEach(notes);
        return new Decoded(openDecoded(decoded, file), findings.warnings());
      } finally {
        Files.deleteIfExists(decoded);
      }
    } catch (IOException fault) {
      throw new BadInputException(file, "cannot be decoded: " + Messages.causeOf(fault), fault);
    }
  }

  /** A fault is that of the user's file, whose name the message must have. */
  private static Recording openDecoded(Path decoded, Path file) {
    try {
      return Recording.open(decoded);
    } catch (BadInputException fault) {
      throw new BadInputException(
          file, String.valueOf(fault.getMessage()).replace(decoded + ": ", ""), fault);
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
