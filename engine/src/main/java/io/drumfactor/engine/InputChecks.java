package io.drumfactor.engine;

import io.drumfactor.engine.io.audio.AudioFiles;
import io.drumfactor.engine.io.codec.Ffmpeg;
import io.drumfactor.engine.io.codec.Tracks;
import java.nio.file.Path;

/** What a program may want to know of its inputs, before or after it opens them. */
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

  /** Whether a file was refused only because it has no audio track, as a silent video. */
  public static boolean isForLackOfAudio(Throwable refusal) {
    return refusal.getCause() instanceof Tracks.NoneException;
  }

  /** Which FFmpeg decodes compressed audio here, or why none does. Finding out loads it. */
  public static String describeDecoder() {
    return Ffmpeg.describe();
  }
}
