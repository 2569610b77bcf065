package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** CSV, TSV and their like, as spreadsheets, R, pandas and NumPy save them. */
final class DelimitedReader {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |row |column )?(totals?|sums?|all):?");
  private static final int MOST_WARNINGS = 8;

  private final List<String> warnings = new ArrayList<>();
  private final Sheet sheet;
  private final Outline outline;

  /** The sheet's columns that hold the matrix. */
  private final int[] kept;

  DelimitedReader(String text, Table.Names names) {
    sheet = new Sheet(text);
    outline = new Outline(sheet, names, warnings);
    BitSet columns = filledColumns();
    columns.andNot(outline.naming);
    for (int column : columns.stream().filter(sheet.textual::get).toArray()) {
      String name = outline.header.isEmpty() ? "" : outline.header.get(column);
      warnings.add(
          "column " + (name.isEmpty() ? column + 1 : name) + " holds text, and is left out");
      columns.clear(column);
    }
    kept = columns.stream().toArray();
    if (kept.length == 0) {
      throw new BadInputException("holds no column of numbers");
    }
  }

  /** A column with no name and no value is a margin, unless it lies between others. */
  private BitSet filledColumns() {
    BitSet filled = (BitSet) sheet.filled.clone();
    for (int column = 0; column < Math.min(sheet.width, outline.header.size()); column++) {
      filled.set(column, filled.get(column) || !outline.header.get(column).isEmpty());
    }
    for (int i = 0; i < outline.body.size() && filled.cardinality() < sheet.width; i++) {
      List<String> cells = sheet.cells(outline.body.get(i));
      for (int column = 0; column < Math.min(sheet.width, cells.size()); column++) {
        filled.set(column, filled.get(column) || !cells.get(column).isEmpty());
      }
    }
    for (int column = filled.nextClearBit(filled.nextSetBit(0));
        column < filled.length();
        column = filled.nextClearBit(column + 1)) {
      warnings.add("column " + (column + 1) + " is empty, and is passed over");
    }
    return filled;
  }

  Contents read() {
    char mark = decimalMark();
    int rows = outline.body.size();
    float[] values = Contents.newValues(rows, kept.length);
    List<String> rowNames = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      Row row = outline.body.get(i);
      List<String> cells = cells(row);
      for (int j = 0; j < kept.length; j++) {
        values[i * kept.length + j] = value(row, cells, kept[j], mark);
      }
      if (!outline.naming.isEmpty()) {
        rowNames.add(outline.naming.stream().mapToObj(cells::get).collect(Collectors.joining(" ")));
      }
    }
    List<String> columnNames = new ArrayList<>();
    for (int j = 0; !outline.header.isEmpty() && j < kept.length; j++) {
      columnNames.add(kept[j] < outline.header.size() ? outline.header.get(kept[j]) : "");
    }
    Matrix matrix = withoutTotals(new Matrix(values, rows, kept.length), rowNames, columnNames);
    if (warnings.size() > MOST_WARNINGS) {
      int more = warnings.size() - MOST_WARNINGS + 1;
      warnings.subList(MOST_WARNINGS - 1, warnings.size()).clear();
      warnings.add(more + " more lines or columns are passed over");
    }
    return new Contents(matrix, null, rowNames, columnNames, warnings);
  }

  private List<String> cells(Row row) {
    List<String> cells = sheet.cells(row);
    int count = cells.size();
    while (count > sheet.width && cells.get(count - 1).isEmpty()) {
      count--;
    }
    if (count > sheet.width || count <= kept[kept.length - 1]) {
      throw row.fault(
          "has "
              + count
              + (count == 1 ? " cell" : " cells")
              + ", where most rows have "
              + sheet.width);
    }
    return cells;
  }

  private static float value(Row row, List<String> cells, int column, char mark) {
    String cell = cells.get(column);
    double value = Numbers.parse(cell, mark);
    if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
      String place = Text.quote(cell) + " in column " + (column + 1);
      throw row.fault(
          Numbers.isNumber(cell)
              ? place
                  + " lacks the decimal "
                  + (mark == '.' ? "point" : "comma")
                  + " of the cells before it"
              : place + " is not a number; if it is a name, say so with `names`");
    }
    return (float) value;
  }

  /** That of the first cell which can be read in only one way. */
  private char decimalMark() {
    BadInputException doubt = null;
    boolean comma = false, whole = false;
    for (Row row : outline.body) {
      List<String> cells = cells(row);
      for (int column : kept) {
        String cell = cells.get(column);
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
          whole |= !cell.equals("0");
          continue;
        }
        boolean byPoint = !Double.isNaN(Numbers.parse(cell, '.'));
        if (byPoint == Double.isNaN(Numbers.parse(cell, ','))) {
          return byPoint ? '.' : ',';
        } else if (byPoint && (doubt == null || (!comma && cell.contains(",")))) {
          comma = cell.contains(",");
          doubt =
              row.fault(
                  Text.quote(cell)
                      + " may have decimals or count thousands; save the numbers without grouping, or with other than three decimals");
        }
      }
    }
    // Points group thousands only where semicolons part the cells, and then small numbers have
    // none.
    if (doubt != null && (comma || (sheet.separator == ';' && whole))) {
      throw doubt;
    }
    return '.';
  }

  /** Takes off a last row or column that is called a total, and is one. */
  private Matrix withoutTotals(Matrix whole, List<String> rowNames, List<String> columnNames) {
    int rows = whole.rows(), columns = whole.columns();
    if (isTotal(rowNames, whole.values(), columns, 1, columns)) {
      warnings.add("the last row, " + rowNames.removeLast() + ", sums the others, and is left out");
      rows--;
    }
    if (isTotal(columnNames, whole.values(), rows, columns, 1)) {
      warnings.add(
          "the last column, " + columnNames.removeLast() + ", sums the others, and is left out");
      columns--;
    }
    if (rows == whole.rows() && columns == whole.columns()) {
      return whole;
    }
    float[] values = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(whole.values(), row * whole.columns(), values, row * columns, columns);
    }
    return new Matrix(values, rows, columns);
  }

  private static boolean isTotal(
      List<String> names, float[] values, int sums, int across, int along) {
    boolean total = names.size() > 1 && TOTAL.matcher(names.getLast()).matches();
    for (int i = 0; total && i < sums; i++) {
      double sum = 0;
      for (int j = 0; j < names.size() - 1; j++) {
        float value = values[i * across + j * along];
        sum += Float.isNaN(value) ? 0 : value;
      }
      total = !(Math.abs(sum - values[i * across + (names.size() - 1) * along]) > 0.01 * sum);
    }
    return total;
  }
}
