package io.drumfactor.nmf.model;

import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A matrix to be fitted, and how much each cell counts.
 *
 * @param values all of them, row after row, or else those of {@code sparse}
 * @param missing the cells that count for nothing and may hold anything. Only in a dense matrix
 * @param weights of each cell of a dense matrix, if they differ. A missing cell's may be anything
 */
public record Observations(
    int rows,
    int columns,
    float[] values,
    @Nullable CsrMatrix sparse,
    BitSet missing,
    float @Nullable [] weights) {

  /** Throws an IllegalArgumentException unless the sizes agree. */
  public static Observations dense(float[] values, int rows, int columns, BitSet missing) {
    int length = Math.max(values.length, missing.length());
    if (length != values.length || length != (long) rows * columns) {
      throw new IllegalArgumentException(
          length + " values are not a matrix of " + rows + " x " + columns);
    }
    return new Observations(rows, columns, values, null, missing, null);
  }

  public static BitSet nanCells(float[] values) {
    BitSet cells = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        cells.set(i);
      }
    }
    return cells;
  }

  /** All of a model's data. */
  public static Observations of(Model model) {
    return dense(model.data(), model.shape().bins(), model.shape().frames(), new BitSet());
  }

  public static Observations sparse(CsrMatrix matrix) {
    return new Observations(
        matrix.rows(), matrix.columns(), matrix.values(), matrix, new BitSet(), null);
  }

  /** A cell of weight 0 is missing too. Throws an IllegalArgumentException for a bad weight. */
  public Observations weighted(float[] given) {
    if (given.length != values.length) {
      throw new IllegalArgumentException(
          given.length + " weights do not fit a matrix of " + rows + " x " + columns);
    }
    Observations weighted =
        new Observations(rows, columns, values, null, (BitSet) missing.clone(), given);
    for (int i = 0; i < given.length; i++) {
      if (!(given[i] >= 0 && given[i] <= Float.MAX_VALUE)) {
        throw new UnfitMatrixException(
            "weight " + place(i) + " is " + given[i] + ", but must be finite, and 0 or more");
      } else if (given[i] == 0) {
        weighted.missing.set(i);
      }
    }
    return weighted;
  }

  /** The same with these cells of a dense matrix missing too. */
  public Observations without(BitSet cells) {
    BitSet all = (BitSet) missing.clone();
    all.or(cells);
    return new Observations(rows, columns, values, sparse, all, weights);
  }

  /** The rows, or else the columns, in which every cell is missing. */
  public BitSet emptyLines(boolean ofRows) {
    BitSet lines = new BitSet();
    int along = ofRows ? 1 : columns,
        across = ofRows ? columns : 1,
        length = ofRows ? columns : rows;
    for (int line = 0; !missing.isEmpty() && line < (ofRows ? rows : columns); line++) {
      // A line's first known cell settles it, and as a rule comes at once.
      int cell = 0;
      while (cell < length && missing.get(line * across + cell * along)) {
        cell++;
      }
      lines.set(line, cell == length);
    }
    return lines;
  }

  /** A dense matrix with its rows as columns. */
  public Observations transposed() {
    BitSet gaps = new BitSet();
    missing.stream().forEach(i -> gaps.set(i % columns * rows + i / columns));
    return new Observations(
        columns,
        rows,
        Rows.transposed(values, rows),
        null,
        gaps,
        weights == null ? null : Rows.transposed(weights, rows));
  }

  /** The same cells with other values and weights. */
  public Observations with(float[] others, float @Nullable [] otherWeights) {
    return sparse == null
        ? new Observations(rows, columns, others, null, missing, otherWeights)
        : sparse(new CsrMatrix(columns, sparse.starts(), sparse.indices(), others));
  }

  /** How much the value at this index counts. */
  public double weight(int index) {
    return missing.get(index) ? 0 : weights == null ? 1 : weights[index];
  }

  /** Hears of one cell, whose value lies at this index. */
  @FunctionalInterface
  public interface CellVisitor {
    void visit(int row, int column, int index);
  }

  /** Visits the cells that count, but not the zeros of a sparse matrix. */
  public void forEachCell(CellVisitor visitor) {
    for (int row = 0, i = 0; row < rows; row++) {
      for (int end = sparse == null ? i + columns : sparse.starts()[row + 1]; i < end; i++) {
        if (!missing.get(i)) {
          visitor.visit(row, sparse == null ? i - row * columns : sparse.indices()[i], i);
        }
      }
    }
  }

  /** The same with each cell multiplied by its row's gain and by its column's. */
  public Observations scaled(double[] ofRows, double[] ofColumns) {
    float[] scaled = new float[values.length];
    for (int row = 0, i = 0; row < rows; row++) {
      for (int first = i, end = sparse == null ? i + columns : sparse.starts()[row + 1];
          i < end;
          i++) {
        scaled[i] =
            (float)
                (values[i]
                    * ofRows[row]
                    * ofColumns[sparse == null ? i - first : sparse.indices()[i]]);
      }
    }
    return with(scaled, weights);
  }

  /**
   * The mean of the cells that count in each row, or else in each column. It is 0 where none does.
   */
  public double[] means(boolean ofRows) {
    double[] sums = new double[ofRows ? rows : columns];
    for (int row = 0; row < rows; row++) {
      int from = sparse == null ? row * columns : sparse.starts()[row],
          to = sparse == null ? from + columns : sparse.starts()[row + 1];
      if (ofRows && missing.isEmpty()) {
        sums[row] = Rows.sum(values, from, to);
      } else {
        addTo(sums, ofRows ? row : -1, from, to);
      }
    }
    int[] gaps = new int[sums.length];
    missing.stream().forEach(i -> gaps[ofRows ? i / columns : i % columns]++);
    Arrays.setAll(sums, line -> sums[line] / Math.max((ofRows ? columns : rows) - gaps[line], 1));
    return sums;
  }

  /** Adds a row's cells to one sum, or at -1 to those of their columns. */
  private void addTo(double[] sums, int line, int from, int to) {
    boolean whole = missing.isEmpty();
    for (int i = from; i < to; i++) {
      if (whole || !missing.get(i)) {
        sums[line >= 0 ? line : sparse == null ? i - from : sparse.indices()[i]] += values[i];
      }
    }
  }

  /** Whether some cells count for more than others. */
  public boolean isUneven() {
    return weights != null || !missing.isEmpty();
  }

  /** The greatest value. Throws an UnfitMatrixException for one that cannot be fitted. */
  public float peak() {
    float peak = 0;
    for (int i = 0; i < values.length; i++) {
      // Nearly every entry passes this one test.
      if (!(values[i] >= 0 && values[i] <= peak) && !missing.get(i)) {
        if (!(values[i] >= 0 && values[i] <= Float.MAX_VALUE)) {
          throw new UnfitMatrixException(
              "entry "
                  + place(i)
                  + " is "
                  + values[i]
                  + ", but the matrix must be non-negative, and finite in float32"
                  + (Float.isNaN(values[i])
                      ? "; to leave out such cells, give `nanIsMissing`"
                      : ""));
        }
        peak = values[i];
      }
    }
    return peak;
  }

  /** The row and the column of a value, such as "[0, 17]". */
  private String place(int index) {
    return sparse == null
        ? "[" + index / columns + ", " + index % columns + "]"
        : "[" + sparse.rowOf(index) + ", " + sparse.indices()[index] + "]";
  }
}
