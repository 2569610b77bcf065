package io.drumfactor.engine;

import io.drumfactor.engine.io.audio.AudioChecks;
import io.drumfactor.engine.io.audio.AudioFiles;
import io.drumfactor.engine.io.codec.Ffmpeg;
import io.drumfactor.engine.io.codec.Tracks;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What every recording must satisfy, for those who decode other formats. Each fault is in words
 * that follow the file's name.
 */
public final class InputChecks {
  private InputChecks() {}

  /**
   * Refuses whatever is not a regular file with something in it.
   *
   * @throws BadInputException with the file's name and the cause
   */
  public static void requireContent(Path file) {
    AudioFiles.requireContent(file);
  }

  /** Too many channels, or a sample rate out of range. */
  public static Optional<String> formatFault(int channels, long sampleRate) {
    return Optional.ofNullable(AudioChecks.formatFault(channels, sampleRate));
  }

  /** No samples, or too many. */
  public static Optional<String> lengthFault(long frames, int sampleRate) {
    return Optional.ofNullable(AudioChecks.lengthFault(frames, sampleRate));
  }

  /**
   * A NaN or infinity in the first {@code count} frames of a block that begins at frame {@code
   * start}.
   */
  public static Optional<String> sampleFault(
      float[][] block, int count, long start, int sampleRate) {
    return Optional.ofNullable(
        AudioChecks.sampleFault(block, block.length, count, start, sampleRate));
  }

  /** Whether a file was refused only because it has no audio track, as a silent video. */
  public static boolean isForLackOfAudio(Throwable refusal) {
    return refusal.getCause() instanceof Tracks.NoneException;
  }

  /** Which FFmpeg decodes compressed audio here, or why none does. Finding out loads it. */
  public static String describeDecoder() {
    return Ffmpeg.describe();
  }
}
