package io.drumfactor.nmf;

import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Ranges;
import java.util.Arrays;

/**
 * A matrix that is mostly zeros, held as its other cells. Those are given in any order, and a cell
 * that is given twice has their sum. Rows and columns count from 0. Arrays are copied, and one that
 * does not fit the others is an {@link IllegalArgumentException}. Immutable.
 */
public final class SparseMatrix {
  private static final int LONGEST_SIDE = 1 << 30;

  private final CsrMatrix cells;

  private SparseMatrix(CsrMatrix cells) {
    this.cells = cells;
  }

  /** From compressed rows: SciPy's {@code indptr}, {@code indices} and {@code data} of a CSR. */
  public static SparseMatrix ofRows(
      int rows, int columns, int[] rowStarts, int[] columnIndices, float[] values) {
    requireSize(rows, columns);
    requireStarts(rowStarts, rows, values.length);
    requireIndices("column", columnIndices, columns, values.length);
    return new SparseMatrix(CsrMatrix.tidy(columns, rowStarts, columnIndices, values));
  }

  /** From compressed columns, as in SciPy's CSC, in MATLAB and in R. */
  public static SparseMatrix ofColumns(
      int rows, int columns, int[] columnStarts, int[] rowIndices, float[] values) {
    requireSize(rows, columns);
    requireStarts(columnStarts, columns, values.length);
    requireIndices("row", rowIndices, rows, values.length);
    return new SparseMatrix(CsrMatrix.tidy(rows, columnStarts, rowIndices, values).transposed());
  }

  /** From the row and the column of each value. */
  public static SparseMatrix ofCells(
      int rows, int columns, int[] rowIndices, int[] columnIndices, float[] values) {
    requireSize(rows, columns);
    requireIndices("row", rowIndices, rows, values.length);
    requireIndices("column", columnIndices, columns, values.length);
    // Each cell is a row of its own, so that transposing sorts the cells by their real rows.
    int[] order = new int[values.length + 1];
    Arrays.setAll(order, i -> i);
    CsrMatrix sorted = new CsrMatrix(rows, order, rowIndices, values).transposed();
    Arrays.setAll(sorted.indices(), i -> columnIndices[sorted.indices()[i]]);
    return ofRows(rows, columns, sorted.starts(), sorted.indices(), sorted.values());
  }

  /** N. */
  public int rows() {
    return cells.rows();
  }

  /** T. */
  public int columns() {
    return cells.columns();
  }

  /** The number of cells that are not zero. */
  public int nonZeros() {
    return cells.values().length;
  }

  /** Where each row begins in {@link #values}, and then where the last one ends. */
  public int[] rowStarts() {
    return cells.starts().clone();
  }

  /** The column of each of the {@link #values}. They rise within a row. */
  public int[] columnIndices() {
    return cells.indices().clone();
  }

  /** The cells that are not zero, row after row. */
  public float[] values() {
    return cells.values().clone();
  }

  /** Every cell, row after row, which takes four bytes each. */
  public float[] toDense() {
    return cells.dense();
  }

  CsrMatrix cells() {
    return cells;
  }

  private static void requireSize(int rows, int columns) {
    Ranges.inRange("the rows", rows, 1, LONGEST_SIDE);
    Ranges.inRange("the columns", columns, 1, LONGEST_SIDE);
  }

  private static void requireStarts(int[] starts, int lines, int count) {
    boolean fits = starts.length == lines + 1 && starts[0] == 0 && starts[lines] == count;
    for (int line = 0; fits && line < lines; line++) {
      fits = starts[line] <= starts[line + 1];
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "there must be " + (lines + 1) + " starts, which rise from 0 to " + count);
    }
  }

  private static void requireIndices(String kind, int[] indices, int end, int count) {
    if (indices.length != count) {
      throw new IllegalArgumentException(
          indices.length + " " + kind + " indices do not fit " + count + " values");
    }
    String name = "a " + kind + "'s index";
    for (int index : indices) {
      Ranges.inRange(name, index, 0, end - 1);
    }
  }
}
