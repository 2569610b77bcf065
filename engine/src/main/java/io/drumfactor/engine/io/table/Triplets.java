package io.drumfactor.engine.io.table;

import io.drumfactor.engine.run.Limits;
import io.drumfactor.nmf.SparseMatrix;
import java.util.Arrays;

/** Gathers the cells of a sparse matrix, in any order. */
final class Triplets {
  /** A cell takes this much here, and while it is sorted. */
  private static final int BYTES_OF_CELL = 56;

  private static final int BYTES_OF_LINE = 16;

  private final int rows;
  private final int columns;
  private int[] rowIndices = {};
  private int[] columnIndices = {};
  private float[] values = {};
  private int count;

  Triplets(int rows, int columns) {
    requireRoom(rows, columns, 0);
    this.rows = rows;
    this.columns = columns;
  }

  /** A file's few bytes can claim any size. */
  static void requireRoom(int rows, int columns, long cells) {
    Limits.requireBytes(BYTES_OF_LINE * ((double) rows + columns) + (double) BYTES_OF_CELL * cells);
  }

  void add(int row, int column, double value) {
    if (count == values.length) {
      requireRoom(rows, columns, count);
      resize(Math.clamp(count + count / 2L, 1024, Integer.MAX_VALUE - 8));
    }
    rowIndices[count] = row;
    columnIndices[count] = column;
    values[count] = (float) value;
    count += value == 0 ? 0 : 1;
  }

  Contents finish() {
    resize(count);
    return Contents.of(SparseMatrix.ofCells(rows, columns, rowIndices, columnIndices, values));
  }

  private void resize(int length) {
    rowIndices = Arrays.copyOf(rowIndices, length);
    columnIndices = Arrays.copyOf(columnIndices, length);
    values = Arrays.copyOf(values, length);
  }
}
