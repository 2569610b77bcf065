package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.text.CsvCells;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes hits.csv: time, label, velocity and MIDI note. */
public final class HitsCsv {

  private static final List<String> COLUMNS = List.of("time", "label", "velocity", "note");

  private HitsCsv() {}

  public static void write(List<Hit> hits, Map<String, Integer> notes, Path file)
      throws IOException {
    Map<String, String> cells = new HashMap<>();
    try (Writer writer = Files.newBufferedWriter(file)) {
      writer.write(String.join(",", COLUMNS) + "\n");
      for (Hit hit : hits) {
        writer.write(
            OnsetList.time(hit) + "," + cells.computeIfAbsent(hit.label(), CsvCells::guarded));
        writer.write("," + hit.velocity() + "," + notes.get(hit.label()) + "\n");
      }
    }
  }

  /** Whether a line names our columns, however a spreadsheet has saved it again. */
  static boolean isHeader(String line) {
    return List.of(line.toLowerCase(Locale.ROOT).split("\\W+", -1)).containsAll(COLUMNS);
  }
}
