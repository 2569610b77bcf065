package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.text.Splitter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Delimited text as rows, with the separator and the columns that a sample of them shows. */
final class Sheet {
  /** Where two explain the sample equally well, the earlier is taken. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', Row.SPACES, ':'};

  /** Spreadsheets put these in place of a value. */
  private static final Pattern CELL_ERROR =
      Pattern.compile("\"?#(N/?A\\b|[A-Z/0]++[!?]|#{3,}+[\\t,;])");

  private static final int SAMPLE = 31;
  private static final int MOST_LINES_IN_CELL = 20;

  final char separator;

  /** All that are not blank. */
  final List<Row> rows;

  /** The cells in a typical row. */
  final int width;

  /** The columns that mostly hold text, and those that hold anything at all. */
  final BitSet textual = new BitSet();

  final BitSet filled = new BitSet();

  /** Typical rows, from all over the table. */
  final List<Row> sample;

  Sheet(String text) {
    List<Row> lines = new ArrayList<>();
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      number++;
      if (!line.isBlank()) {
        lines.add(new Row(number, line));
      }
    }
    // Excel's way of naming the separator.
    String stated = lines.isEmpty() ? "" : lines.getFirst().text().replace("\"", "");
    boolean states = stated.matches("(?i)sep=..*");
    lines = states ? lines.subList(1, lines.size()) : lines;
    separator = states ? stated.charAt(4) : likeliestSeparator(spread(lines));
    rows = joined(lines);
    List<Row> spread = spread(rows.stream().filter(this::holdsNumber).toList());
    if (spread.isEmpty()) {
      throw new BadInputException("holds no table of numbers");
    }
    Map<Integer, Integer> votes = new TreeMap<>(Comparator.reverseOrder());
    spread.forEach(row -> votes.merge(cells(row).size(), 1, Integer::sum));
    int commonest = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    width = commonest;
    sample = spread.stream().filter(row -> cells(row).size() == commonest).toList();
    classifyColumns();
  }

  List<String> cells(Row row) {
    return row.cells(separator);
  }

  static boolean isComment(Row row) {
    String text = row.text().stripLeading();
    return ((text.startsWith("#") || text.startsWith("\"#"))
            && !CELL_ERROR.matcher(text).lookingAt())
        || text.startsWith("%")
        || text.startsWith("//");
  }

  private boolean holdsNumber(Row row) {
    // A row's start nearly always settles it, and a long row takes time to split.
    Row start = new Row(row.line(), row.text().substring(0, Math.min(64, row.text().length())));
    return cells(start).stream().anyMatch(Numbers::isNumber)
        || cells(row).stream().anyMatch(Numbers::isNumber);
  }

  /** Not the first row, which may be a header, nor comments, unless there is nothing else. */
  private static List<Row> spread(List<Row> all) {
    List<Row> plain = all.stream().filter(row -> !isComment(row)).toList();
    List<Row> rows = plain.size() < Math.min(2, all.size() - 1) || plain.isEmpty() ? all : plain;
    int count = Math.min(SAMPLE, Math.max(rows.size() - 1, Math.min(1, rows.size())));
    List<Row> sample = new ArrayList<>();
    for (int i = count - 1; i >= 0; i--) {
      sample.add(rows.get(rows.size() - 1 - (int) ((rows.size() - 1L) * i / count)));
    }
    return sample;
  }

  /** The one that leaves the greatest share of numbers. A first cell may be a name. */
  private static char likeliestSeparator(List<Row> sample) {
    char best = ',';
    double bestShare = 0;
    for (char separator : SEPARATORS) {
      double share = 0;
      for (Row row : sample) {
        List<String> cells = row.text().indexOf(separator) < 0 ? List.of("") : row.cells(separator);
        List<String> rest = cells.subList(1, Math.min(cells.size(), 200));
        long texts = rest.stream().filter(Numbers::isText).count();
        long numbers = rest.stream().filter(Numbers::isNumber).count();
        share += numbers == 0 ? 0 : (double) numbers / (numbers + texts);
      }
      // Blanks also lie between the words of titles and names, so they must do clearly better.
      if (share > bestShare * (separator == Row.SPACES ? 1.25 : 1.001)) {
        best = separator;
        bestShare = share;
      }
    }
    return best;
  }

  private List<Row> joined(List<Row> lines) {
    List<Row> joined = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Row row = lines.get(i);
      for (int first = i; isOpen(row); ) {
        if (++i == lines.size() || i - first > MOST_LINES_IN_CELL) {
          throw row.fault("a quoted cell does not end");
        }
        row = new Row(row.line(), row.text() + " " + lines.get(i).text());
      }
      joined.add(row);
    }
    return joined;
  }

  private boolean isOpen(Row row) {
    return row.text().indexOf('"') >= 0
        && (!isComment(row) || row.text().startsWith("\""))
        && !new Splitter(row.text(), separator, false).split(new ArrayList<>());
  }

  private void classifyColumns() {
    int[] balance = new int[width];
    for (Row row : sample) {
      List<String> cells = cells(row);
      for (int column = 0; column < width; column++) {
        String cell = cells.get(column);
        balance[column] += Numbers.isNumber(cell) ? -1 : Numbers.isMissing(cell) ? 0 : 1;
        filled.set(column, filled.get(column) || !cell.isEmpty());
      }
    }
    for (int column = 0; column < width; column++) {
      textual.set(column, balance[column] > 0);
    }
  }
}
