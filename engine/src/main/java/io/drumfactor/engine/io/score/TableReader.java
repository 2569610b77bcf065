package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.text.CsvCells;
import io.drumfactor.engine.io.text.Text;
import io.drumfactor.engine.label.DrumNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads onset lists, CSV files and Audacity's labels: a hit on each line. */
final class TableReader {
  private static final int MOST_OPENING_LINES = 20;
  private static final int MOST_CELLS = 8 * ScoreFile.MOST_HITS;
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPOILT_TIME =
      Pattern.compile("(?i)[+-]?(nan|inf(inity)?|null|n/?a|\\d+[.,]\\S*|\\S*[.,]\\d\\S*)( |$)");

  private final List<Line> lines;
  private final List<List<String>> rows = new ArrayList<>();
  private final char separator;
  private final Columns columns;

  /** The index of the header among the lines, or -1. */
  private final int header;

  private TableReader(List<Line> lines) {
    this.lines = lines;
    Line typical = lines.get(Math.min(lines.size() - 1, Math.max(1, lines.size() / 2)));
    List<String> sample = typical.cells(typical.separator());
    Columns named = null;
    int found = -1;
    for (int i = 0; i < Math.min(lines.size(), MOST_OPENING_LINES); i++) {
      Columns candidate = Columns.named(lines.get(i), sample);
      if (candidate != null && (named == null || candidate.width() > named.width())) {
        named = candidate;
        found = i;
      }
    }
    header = found;
    separator =
        named != null && named.width() > 1
            ? lines.get(header).separator()
            : commonestSeparator(lines);
    int cells = 0;
    for (Line line : lines) {
      rows.add(line.cells(separator));
      cells += rows.getLast().size();
      if (cells > MOST_CELLS) {
        throw line.place().fault("the table has more than " + MOST_CELLS + " cells");
      }
    }
    while (named == null && hasEmptyMargin()) {
      rows.stream()
          .filter(row -> Columns.cell(row, 0).isEmpty() && !row.isEmpty())
          .forEach(List::removeFirst);
    }
    columns = named != null ? named : Columns.inferred(rows, separator == ' ');
  }

  static List<Hit> read(Path file, String text) {
    List<Line> lines = Line.of(file, text);
    return lines.isEmpty() ? List.of() : new TableReader(lines).hits();
  }

  /** Whether the first column is empty from the second line on, as where a table is indented. */
  private boolean hasEmptyMargin() {
    return !rows.getLast().isEmpty()
        && rows.stream()
            .skip(Math.min(1, rows.size() - 1))
            .allMatch(row -> Columns.cell(row, 0).isEmpty());
  }

  private static char commonestSeparator(List<Line> lines) {
    boolean timed = lines.stream().anyMatch(Line::startsWithTime);
    Map<Character, Integer> votes = new TreeMap<>();
    for (Line line : lines) {
      if (!timed || line.startsWithTime()) {
        votes.merge(line.separator(), 1, Integer::sum);
      }
    }
    return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private List<Hit> hits() {
    List<Integer> data = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      boolean isHeader = header >= 0 && rows.get(i).equals(rows.get(header));
      if (!isHeader && !(data.isEmpty() && isTitle(i))) {
        data.add(i);
      }
    }
    if (data.isEmpty() && header < 0) {
      throw lines.getFirst().place().fault("has no time in seconds, and nor has any other line");
    }
    requireClearDecimals(data);
    boolean shares = velocitiesAreShares(data);
    List<Hit> hits = new ArrayList<>();
    for (int i : data) {
      Place place = lines.get(i).place();
      List<String> row = rows.get(i);
      requireClearCells(i, i == data.getFirst());
      hits.add(
          new Hit(
              place.seconds(time(i), columns.unitsPerSecond()),
              label(place, row, isSpaced(i)),
              velocity(place, velocityCell(i), shares)));
    }
    return hits;
  }

  /** Whether a line above the first hit is a title, and not a hit with a mistake in it. */
  private boolean isTitle(int index) {
    List<String> row = rows.get(index);
    if (index < header) {
      return !Place.isTime(time(index))
          || lines.get(index).separator() != separator
          || row.size() < columns.width();
    }
    String label = Columns.cell(row, columns.label());
    return index < MOST_OPENING_LINES
        && !(header >= 0 && columns.width() > 1)
        && !Place.isTime(time(index))
        && !SPOILT_TIME.matcher(time(index)).lookingAt()
        && !(row.size() <= 3 && isLabel(label, index));
  }

  private boolean isLabel(String cell, int index) {
    // Where only spaces part a line and not the others, its words are those of a title.
    if (cell.isEmpty() || (isSpaced(index) && separator != ' ')) {
      return false;
    }
    return (DrumNames.standard(cell) != null && !(isSpaced(index) && Place.isTime(cell)))
        || rows.stream()
            .skip(index + 1L)
            .anyMatch(row -> Columns.cell(row, columns.label()).equals(cell));
  }

  private boolean isSpaced(int index) {
    Line line = lines.get(index);
    return (line.text().indexOf(separator) >= 0 ? separator : line.separator()) == ' ';
  }

  private void requireClearCells(int index, boolean first) {
    Place place = lines.get(index).place();
    List<String> row = rows.get(index);
    if (columns.width() > 1 && row.size() > columns.width() && separator == ',') {
      throw place.fault("has more cells than the header; quote any that holds a comma");
    }
    if (first
        && separator != ' '
        && isSpaced(index)
        && row.size() > 1
        && time(index).matches("[1-9]\\d+")) {
      throw place.fault("may be a title or a hit; start a title with #");
    }
    boolean hasEnds = header < 0 && columns.label() == 2;
    if (hasEnds && place.seconds(time(index), 1) > place.seconds(Columns.cell(row, 1), 1)) {
      throw place.fault("ends before it starts; if the columns are others, name them in a header");
    }
  }

  private void requireClearDecimals(List<Integer> data) {
    if (data.isEmpty()) {
      return;
    }
    if (separator == ','
        && columns.width() <= 1
        && data.stream().allMatch(i -> lines.get(i).text().matches(" *\\d+(,\\d+(,.*)?)? *"))) {
      throw lines
          .get(data.getFirst())
          .place()
          .fault("a comma may be a decimal comma or part two cells; use decimal points");
    }
    if (data.stream().anyMatch(i -> time(i).contains("."))
        && data.stream().anyMatch(i -> time(i).contains(","))) {
      for (int i : data) {
        if (THOUSANDS.matcher(time(i)).matches()) {
          throw lines
              .get(i)
              .place()
              .fault(
                  Text.quote(time(i))
                      + " may count thousands, since the times have both points and commas");
        }
      }
    }
  }

  private String time(int index) {
    return Columns.cell(rows.get(index), columns.time());
  }

  /** Where spaces part the cells, the words beyond the header's count belong to the label. */
  private int extraWords(List<String> row) {
    if (columns.width() > 1) {
      return Math.max(0, row.size() - columns.width());
    }
    boolean last = columns.velocity() < 0 && columns.label() > columns.time();
    return last ? Math.max(0, row.size() - columns.label() - 1) : 0;
  }

  private String velocityCell(int index) {
    List<String> row = rows.get(index);
    boolean shifted =
        isSpaced(index) && columns.label() >= 0 && columns.velocity() > columns.label();
    return Columns.cell(row, columns.velocity() + (shifted ? extraWords(row) : 0));
  }

  private String label(Place place, List<String> row, boolean spaced) {
    int column = columns.label();
    // Tabs that line the labels up leave empty cells before them.
    while (header < 0 && column < row.size() - 1 && row.get(column).isEmpty()) {
      column++;
    }
    String cell = Columns.cell(row, column);
    String note = Columns.cell(row, columns.note());
    if (cell.isEmpty() && !note.isEmpty()) {
      return Place.isTime(note)
          ? GeneralMidi.label(place.midiValue("note", note, 0))
          : place.label(note);
    }
    if (spaced && !cell.isEmpty()) {
      int end = Math.min(row.size(), column + 1 + extraWords(row));
      cell = String.join(" ", row.subList(column, end));
    }
    return place.label(header >= 0 ? CsvCells.unguarded(cell) : cell);
  }

  /** Whether they run from 0 to 1. */
  private boolean velocitiesAreShares(List<Integer> data) {
    double[] values =
        data.stream().mapToDouble(i -> Place.number(velocityCell(i))).filter(v -> v > 0).toArray();
    return Arrays.stream(values).allMatch(v -> v <= 1)
        && Arrays.stream(values).anyMatch(v -> v < 1);
  }

  private static int velocity(Place place, String cell, boolean shares) {
    if (shares && Place.number(cell) >= 0) {
      return Math.max(1, (int) Math.round(127 * Place.number(cell)));
    }
    return cell.isEmpty() ? ScoreReader.USUAL_VELOCITY : place.midiValue("velocity", cell, 1);
  }
}
