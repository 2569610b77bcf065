package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Beat;
import io.drumfactor.engine.io.text.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes beats.txt: seconds, a tab and the beat's count in its bar on each line. */
public final class BeatList {
  private BeatList() {}

  public static void write(List<Beat> beats, Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Beat beat : beats) {
      text.append(Decimals.fixed(beat.seconds(), 5)).append('\t').append(beat.count()).append('\n');
    }
    Files.writeString(file, text);
  }
}
