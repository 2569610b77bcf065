package io.drumfactor.engine.io.score;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps each value, counted from 0, or -1 where it has none.
 *
 * @param width how many columns its header names, or 0 without a header
 */
record Columns(int time, int label, int velocity, int note, int width, double unitsPerSecond) {
  private static final Pattern TIME =
      Pattern.compile(
          "(t|times?|timestamp|onsets?|start|begin|position|seconds?|secs?|ms|milliseconds)"
              + "(times?)?(in)?(s|secs?|seconds|(?<milli>ms|msec|millis|milliseconds)"
              + "|(?<count>samples?|frames?|ticks?|beats?|bars?|min|minutes))?");

  /** In order of preference. */
  private static final List<String> LABEL =
      List.of("labels?", "(drum|instrument|inst)s?(name|type)?", "class|sound|name|type|text");

  private static final List<String> VELOCITY = List.of("(midi)?(velocity|velocities|vel)");
  private static final List<String> NOTE = List.of("(midi)?(note|pitch|key)(number)?|midi");
  private static final List<String> OTHER = List.of("(end|stop|offset|duration|length).*");

  /** A column of smaller numbers after spaces is part of the labels, as in "Tom 2". */
  private static final int LARGEST_DRUM_NUMBER = 9;

  /**
   * The columns that a line names, or null if it is no header.
   *
   * @param sample a row of data, which shows the labels where their column has an unknown name
   */
  static @Nullable Columns named(Line line, List<String> sample) {
    char separator = line.separator();
    List<String> names = new ArrayList<>();
    for (String cell : line.cells(separator)) {
      if (Place.isTime(cell)) {
        return null;
      }
      if (separator == ' ' && cell.matches("[(\\[].*") && !names.isEmpty()) {
        names.add(names.removeLast() + letters(cell));
      } else {
        names.add(letters(cell));
      }
    }
    int time = find(names, List.of(TIME.pattern()));
    int label = find(names, LABEL);
    int note = find(names, NOTE);
    boolean labelled = label >= 0 || note >= 0;
    if (time < 0 || (!labelled && names.size() > 1 && separator == ' ')) {
      return null;
    }
    return new Columns(
        time,
        labelled ? label : unnamedLabel(names, time, sample),
        find(names, VELOCITY),
        note,
        names.size(),
        unitsPerSecond(line.place(), names.get(time)));
  }

  /** The columns of a table with no header: time and label, either way round, or Audacity's. */
  static Columns inferred(List<List<String>> rows, boolean spaced) {
    long timesFirst = rows.stream().filter(row -> Place.isTime(cell(row, 0))).count();
    long timesSecond = rows.stream().filter(row -> Place.isTime(cell(row, 1))).count();
    if (timesSecond > 2 * timesFirst) {
      return new Columns(1, 0, velocityAt(rows, 2, spaced), -1, 0, 1);
    }
    // MIREX's labels are numbers too, but whole ones, and no label follows them.
    boolean hasEnds =
        2 * timesSecond > timesFirst
            && rows.stream().filter(row -> Place.isTime(cell(row, 0))).anyMatch(Columns::hasEnd);
    int label = hasEnds ? 2 : 1;
    return new Columns(0, label, velocityAt(rows, label + 1, spaced), -1, 0, 1);
  }

  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  private static boolean hasEnd(List<String> row) {
    return Place.isTime(cell(row, 1))
        && (!cell(row, 1).matches("\\d+([.,]0)?")
            || (row.size() > 2 && Double.isNaN(Place.number(cell(row, 2))))
            || (cell(row, 1).equals(cell(row, 0)) && !cell(row, 1).matches("[012]([.,]0)?")));
  }

  private static int velocityAt(List<List<String>> rows, int column, boolean spaced) {
    DoubleSummaryStatistics values =
        rows.stream()
            .filter(row -> Place.isTime(cell(row, 0)) || row.size() > column)
            .mapToDouble(row -> Place.number(cell(row, column)))
            .summaryStatistics();
    boolean drumNumbers = spaced && values.getMax() <= LARGEST_DRUM_NUMBER && values.getMin() >= 1;
    return Double.isNaN(values.getSum()) || drumNumbers ? -1 : column;
  }

  private static int unnamedLabel(List<String> names, int time, List<String> sample) {
    for (int column = 0; column < names.size(); column++) {
      if (column != time && !cell(sample, column).isEmpty() && !Place.isTime(sample.get(column))) {
        return column;
      }
    }
    List<String> next = List.of(cell(names, time + 1));
    return find(next, VELOCITY) < 0 && find(next, OTHER) < 0 ? time + 1 : -1;
  }

  private static double unitsPerSecond(Place place, String name) {
    Matcher time = TIME.matcher(name);
    if (time.matches() && time.group("count") != null) {
      throw place.fault("the times are in " + time.group("count") + "; give them in seconds");
    }
    return name.matches("(ms|milliseconds)|.*(ms|msec|millis|milliseconds)") ? 1000 : 1;
  }

  private static int find(List<String> names, List<String> choices) {
    for (String choice : choices) {
      for (int column = 0; column < names.size(); column++) {
        if (names.get(column).matches(choice)) {
          return column;
        }
      }
    }
    return -1;
  }

  private static String letters(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
