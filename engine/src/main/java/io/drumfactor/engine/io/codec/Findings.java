package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.text.Decimals;
import java.nio.file.Path;
import java.util.List;

/**
 * What a decoder has to tell of a file.
 *
 * @param warnings what is wrong with it
 * @param notes what is not wrong, but worth knowing, such as which track was taken
 */
public record Findings(List<String> warnings, List<String> notes) {
  static String seconds(double seconds) {
    return Decimals.fixed(seconds, 3) + " s";
  }

  static BadInputException unreadable(Path file) {
    if (Chunks.isMovieWithoutIndex(file)) {
      return new BadInputException(
          file,
          "is incomplete: it ends before its index, as when a recording or a copy is cut short");
    }
    return new BadInputException(
        file,
        "is not audio or video that can be read: WAV, AIFF, FLAC, MP3, Ogg, Opus, M4A, MP4, MOV, MKV or WebM");
  }
}
