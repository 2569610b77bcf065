package io.drumfactor.engine.score;

import io.drumfactor.engine.Hit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes hits.csv: time, label, velocity and MIDI note. */
public final class HitsCsv {
  /** What a spreadsheet would run, and what would be mistaken for that with its guard on. */
  private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+@-]");

  private static final List<String> COLUMNS = List.of("time", "label", "velocity", "note");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;#\\t\\r\\n]");

  private HitsCsv() {}

  public static void write(List<Hit> hits, Map<String, Integer> notes, Path file)
      throws IOException {
    Map<String, String> cells = new HashMap<>();
    try (Writer writer = Files.newBufferedWriter(file)) {
      writer.write(String.join(",", COLUMNS) + "\n");
      for (Hit hit : hits) {
        writer.write(OnsetList.time(hit) + "," + cells.computeIfAbsent(hit.label(), HitsCsv::cell));
        writer.write("," + hit.velocity() + "," + notes.get(hit.label()) + "\n");
      }
    }
  }

  /** Whether a line names our columns, however a spreadsheet has saved it again. */
  static boolean isHeader(String line) {
    return List.of(line.toLowerCase(Locale.ROOT).split("\\W+", -1)).containsAll(COLUMNS);
  }

  /** A text as a cell of any CSV file that a spreadsheet may open. */
  public static String cell(String label) {
    String text = FORMULA.matcher(label).lookingAt() ? "'" + label : label;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The label without the apostrophe that kept it from running as a formula. */
  static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
