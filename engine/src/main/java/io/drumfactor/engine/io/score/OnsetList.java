package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The MIREX form of a list of hits: seconds, a tab and a label on each line. */
public final class OnsetList {
  private OnsetList() {}

  public static void write(List<Hit> hits, Path file) throws IOException {
    try (Writer writer = Files.newBufferedWriter(file)) {
      for (Hit hit : hits) {
        writer.write(time(hit) + "\t" + hit.label() + "\n");
      }
    }
  }

  static String time(Hit hit) {
    return Decimals.fixed(hit.seconds(), 5);
  }
}
