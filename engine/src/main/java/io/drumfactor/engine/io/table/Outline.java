package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Which rows and columns of a sheet hold the matrix, and which hold its names. */
final class Outline {
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|#|(.*[ _.])?id|index|idx|rows?|names?|unnamed: 0|\\.\\.\\.1|time|date|year");

  /** Fewer numbers than this may count upwards by chance. */
  private static final int FEWEST_COUNTED = 5;

  /** A cell for each of the sheet's columns, or none. */
  List<String> header = List.of();

  final List<Row> body = new ArrayList<>();

  /** The columns that name the rows. */
  final BitSet naming = new BitSet();

  private final Sheet sheet;
  private final Table.Names names;
  private final List<String> warnings;

  /** The first column that is not an empty margin. */
  private final int first;

  Outline(Sheet sheet, Table.Names names, List<String> warnings) {
    this.sheet = sheet;
    this.names = names;
    this.warnings = warnings;
    first = sheet.filled.nextSetBit(0);
    List<Row> rows = sheet.rows;
    int start = 0;
    while (start < rows.size() && isAside(rows.get(start))) {
      start++;
    }
    int end = rows.size();
    while (end > start && isAside(rows.get(end - 1))) {
      end--;
    }
    warnOfTitles(rows.subList(0, start));
    warnOfTitles(rows.subList(end, rows.size()));
    collectBody(rows.subList(findHeader(start, end), end));
    if (body.isEmpty()) {
      throw new BadInputException("holds no row of numbers");
    }
    findRowNames();
  }

  /** A comment, an empty row, or a title or a footnote, which is text that is short of a row. */
  private boolean isAside(Row row) {
    if (isRemark(row)) {
      return true;
    }
    List<String> cells = sheet.cells(row);
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    int usual = sheet.filled.cardinality();
    boolean named = cells.size() == sheet.width && sheet.textual.get(first);
    if (filled == 0 || cells.stream().noneMatch(Numbers::isText)) {
      return filled == 0;
    } else if (sheet.separator == Row.SPACES) {
      boolean numeric = 2 * cells.stream().filter(Numbers::isNumber).count() > filled;
      return !numeric && filled != usual && filled != usual - 1;
    }
    long numbers = cells.stream().filter(Numbers::isNumber).count();
    return 2 * filled <= usual && numbers <= 1 && !(named && numbers > 0);
  }

  /** A comment, and not a row whose name happens to begin as one does. */
  private boolean isRemark(Row row) {
    if (!Sheet.isComment(row)) {
      return false;
    }
    List<String> cells = sheet.cells(row);
    return !sheet.textual.get(0)
        || cells.size() != sheet.width
        || cells.getFirst().matches("[#%/]+( .*)?")
        || cells.stream().noneMatch(Numbers::isNumber);
  }

  private void warnOfTitles(List<Row> rows) {
    for (Row row : rows) {
      if (!isRemark(row) && !isEmpty(row)) {
        warnings.add("line " + row.line() + " is no row of the table, and is passed over");
      }
    }
  }

  private boolean isEmpty(Row row) {
    return row.text()
        .chars()
        .allMatch(letter -> letter <= ' ' || letter == '"' || letter == sheet.separator);
  }

  /** Returns the index of the first row of numbers. */
  private int findHeader(int start, int end) {
    if (start == end || names == Table.Names.NONE || names == Table.Names.ROWS) {
      return start;
    }
    Row top = sheet.rows.get(start);
    List<String> cells = aligned(sheet.cells(top));
    if (names == Table.Names.AUTO
        && !isWords(cells)
        && !isNumberedHeader(top, cells, start + 1 < end)) {
      // NumPy writes its header as a comment.
      Row above = start == 0 ? top : sheet.rows.get(start - 1);
      List<String> remark = sheet.cells(new Row(0, above.text().replaceFirst("^\\s*[#%/]+", "")));
      header = isRemark(above) && remark.size() == sheet.width && isWords(remark) ? remark : header;
      if (header.isEmpty() && sheet.textual.get(first)) {
        warnings.add(
            "line "
                + top.line()
                + " is taken as a row of data; if it names the columns, give `names` both");
      }
      return start;
    }
    return takeHeader(start, end);
  }

  /** Units may follow the names. Or a line of headings that span columns came first. */
  private int takeHeader(int start, int end) {
    Row top = sheet.rows.get(start);
    header = aligned(sheet.cells(top));
    int next = start + 1;
    for (; next < end && isOnlyWords(aligned(sheet.cells(sheet.rows.get(next)))); next++) {
      List<String> more = aligned(sheet.cells(sheet.rows.get(next)));
      boolean better = Set.copyOf(more).size() > Set.copyOf(header).size();
      warnings.add(
          "line "
              + (better ? top : sheet.rows.get(next)).line()
              + " holds no numbers, and is passed over");
      header = better ? more : header;
      top = better ? sheet.rows.get(next) : top;
    }
    if (header.size() < sheet.filled.length()) {
      throw top.fault(
          "names " + sheet.cells(top).size() + " columns, but the rows have " + sheet.width);
    }
    return next;
  }

  /** R gives the column of row names no heading. */
  private List<String> aligned(List<String> cells) {
    if (cells.size() == sheet.width - 1 && sheet.filled.get(sheet.width - 1)) {
      cells.addFirst("");
    }
    return cells;
  }

  /** The cells that lie in columns of numbers. */
  private List<String> overNumbers(List<String> cells) {
    return sheet.filled.stream()
        .filter(column -> !sheet.textual.get(column) && column < cells.size())
        .mapToObj(cells::get)
        .toList();
  }

  private boolean isWords(List<String> cells) {
    List<String> over = overNumbers(cells);
    return over.stream().filter(Numbers::isText).count()
        > over.stream().filter(Numbers::isNumber).count();
  }

  private boolean isOnlyWords(List<String> cells) {
    List<String> over = overNumbers(cells);
    boolean dashes = over.stream().allMatch(cell -> cell.startsWith("-"));
    return (dashes || isWords(cells)) && over.stream().noneMatch(Numbers::isNumber);
  }

  /** Names that are numbers show in an empty corner, in quotes, or in how they count upwards. */
  private boolean isNumberedHeader(Row top, List<String> cells, boolean hasMore) {
    if (!hasMore || cells.size() != sheet.width) {
      return false;
    }
    Row typical = sheet.sample.getLast();
    String corner = cells.get(first);
    boolean named =
        sheet.textual.get(first)
            || typical.quotesItsName()
            || countsRows(sheet.rows.indexOf(top) + 1);
    if ((corner.isEmpty() && named)
        || (top.text().stripTrailing().endsWith("\"")
            && !typical.text().stripTrailing().endsWith("\""))) {
      return true;
    }
    boolean headed = corner.isEmpty() || Numbers.isText(corner);
    List<String> over = overNumbers(cells);
    over = over.subList(headed && !sheet.textual.get(first) ? 1 : 0, over.size());
    boolean counts = rises(over, headed) && !rises(overNumbers(sheet.cells(typical)), true);
    if (counts) {
      warnings.add(
          "line "
              + top.line()
              + " counts upwards, so it is taken as the columns' names; `names` says otherwise");
    }
    return counts;
  }

  /** Whether numbers rise: by any steps, or else by 1 from 0 or 1. */
  private static boolean rises(List<String> cells, boolean anyhow) {
    double[] values =
        cells.stream().mapToDouble(cell -> Numbers.parse(cell.replace(',', '.'), '.')).toArray();
    boolean whole = cells.stream().allMatch(cell -> cell.matches("\\d+"));
    boolean counts =
        values.length > 2
            && whole
            && values[0] <= 1
            && (values[0] == 0 || values.length >= FEWEST_COUNTED);
    boolean rises = anyhow && values.length >= (whole ? FEWEST_COUNTED : 2 * FEWEST_COUNTED);
    for (int i = 1; i < values.length; i++) {
      counts &= values[i] == values[i - 1] + 1;
      rises &= values[i] > values[i - 1];
    }
    return counts || rises;
  }

  /** Whether the first column counts the rows, from this one of the sheet's on. */
  private boolean countsRows(int from) {
    int count = 0;
    long last = 0;
    for (Row row : sheet.rows.subList(from, sheet.rows.size())) {
      if (!isEmpty(row) && !isAside(row)) {
        List<String> cells = sheet.cells(row);
        String cell = first < cells.size() ? cells.get(first) : "";
        last = count++ == 0 && cell.equals("0") ? 0 : last + 1;
        if (!cell.equals(Long.toString(last))) {
          return false;
        }
      }
    }
    return count >= (last < count ? 2 : FEWEST_COUNTED);
  }

  private void collectBody(List<Row> rows) {
    String headerText = null;
    for (Row row : sheet.rows) {
      if (!rows.isEmpty()
          && row.line() < rows.getFirst().line()
          && aligned(sheet.cells(row)).equals(header)) {
        headerText = row.text();
      }
    }
    for (Row row : rows) {
      if (isEmpty(row) && !body.isEmpty()) {
        warnings.add("line " + row.line() + " is empty, and is passed over");
      } else if (isRemark(row) && sheet.cells(row).size() == sheet.width) {
        warnings.add("line " + row.line() + " is taken as a comment");
      } else if (!isEmpty(row) && !isRemark(row) && !row.text().equals(headerText)) {
        body.add(row);
      }
    }
  }

  private void findRowNames() {
    if (names == Table.Names.NONE || names == Table.Names.COLUMNS) {
      return;
    }
    naming.set(first, Math.max(first, sheet.textual.nextClearBit(first)));
    boolean cornered = !header.isEmpty() && header.get(first).isEmpty();
    if (names != Table.Names.AUTO || cornered) {
      naming.set(first);
    } else if (naming.isEmpty()
        && sheet.filled.cardinality() > 1
        && ((!header.isEmpty() && INDEX.matcher(header.get(first)).matches() && isDistinct())
            || (body.size() >= FEWEST_COUNTED
                && countsRows(sheet.rows.indexOf(body.getFirst()))))) {
      naming.set(first);
      warnings.add("the first column is taken as the rows' names; `names` says otherwise");
    }
  }

  /** A table of words may well begin with "id" or "time", but then its counts repeat. */
  private boolean isDistinct() {
    return sheet.sample.stream().map(row -> sheet.cells(row).get(first)).distinct().count()
        == sheet.sample.size();
  }
}
