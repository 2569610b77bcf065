package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.io.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Matrix Market files: a banner, the sizes, and then each cell or each non-zero on a line. */
final class MarketReader {
  private final BufferedReader in;
  private int line;

  MarketReader(InputStream stream) {
    in = new BufferedReader(new InputStreamReader(stream, StandardCharsets.ISO_8859_1));
  }

  Contents read() throws IOException {
    String banner = "";
    for (String text = ""; text != null && banner.isBlank(); line++) {
      text = in.readLine();
      banner = String.valueOf(text).toLowerCase(Locale.ROOT);
    }
    List<String> words = List.of(banner.split("\\s+"));
    boolean sparse = words.contains("coordinate");
    if (!banner.contains("matrixmarket") || !(sparse || words.contains("array"))) {
      throw fault(
          "is not Matrix Market's banner, such as %%MatrixMarket matrix coordinate real general");
    } else if (words.contains("complex") || words.contains("skew-symmetric")) {
      throw fault("says that the matrix is complex or skew-symmetric, but it must be non-negative");
    }
    StringTokenizer sizes = next(sparse ? 3 : 2, "its sizes");
    int rows = whole(sizes, "the number of rows", 1, Integer.MAX_VALUE);
    int columns = whole(sizes, "the number of columns", 1, Integer.MAX_VALUE);
    boolean mirrored = words.contains("symmetric") || words.contains("hermitian");
    if (mirrored && rows != columns) {
      throw fault("a symmetric matrix must be square");
    }
    Contents contents =
        sparse
            ? sparse(
                rows,
                columns,
                whole(sizes, "the number of entries", 0, Integer.MAX_VALUE),
                words.contains("pattern"),
                mirrored)
            : dense(rows, columns, mirrored);
    if (nextLine() != null) {
      throw fault("is beyond the entries that the sizes give");
    }
    return contents;
  }

  private Contents sparse(int rows, int columns, int count, boolean ones, boolean mirrored)
      throws IOException {
    Triplets cells = new Triplets(rows, columns);
    String all = "all " + count + " of its entries";
    int sides = 0;
    for (int i = 0; i < count; i++) {
      StringTokenizer entry = next(ones ? 2 : 3, all);
      int row = whole(entry, "a row", 1, rows) - 1;
      int column = whole(entry, "a column", 1, columns) - 1;
      double value = ones ? 1 : number(entry);
      cells.add(row, column, value);
      if (mirrored && row != column) {
        cells.add(column, row, value);
        sides |= row > column ? 1 : 2;
      }
      if (sides == 3) {
        throw fault("a symmetric matrix lists only one side of its diagonal");
      }
    }
    return cells.finish();
  }

  private Contents dense(int rows, int columns, boolean mirrored) throws IOException {
    float[] values = Contents.newValues(rows, columns);
    for (int column = 0; column < columns; column++) {
      for (int row = mirrored ? column : 0; row < rows; row++) {
        values[row * columns + column] = (float) number(next(1, "all of its entries"));
        if (mirrored) {
          values[column * columns + row] = values[row * columns + column];
        }
      }
    }
    return Contents.of(new Matrix(values, rows, columns));
  }

  private StringTokenizer next(int count, String what) throws IOException {
    String text = nextLine();
    if (text == null) {
      throw new BadInputException("is cut short: it ends before " + what);
    }
    StringTokenizer words = new StringTokenizer(text);
    if (words.countTokens() != count) {
      throw fault("must hold " + count + (count == 1 ? " number" : " numbers"));
    }
    return words;
  }

  private @Nullable String nextLine() throws IOException {
    String text;
    do {
      text = in.readLine();
      line++;
    } while (text != null && (text.isBlank() || text.stripLeading().startsWith("%")));
    return text;
  }

  private double number(StringTokenizer words) {
    String word = words.nextToken();
    double value = Numbers.plain(word, '.');
    if (Double.isNaN(value) && !Numbers.isMissing(word)) {
      throw fault(Text.quote(word) + " is not a number");
    }
    return value;
  }

  private int whole(StringTokenizer words, String what, int least, int most) {
    double value = number(words);
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw fault(what + " must be a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  private BadInputException fault(String cause) {
    return new BadInputException("line " + line + ": " + cause);
  }
}
