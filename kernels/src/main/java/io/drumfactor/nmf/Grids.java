package io.drumfactor.nmf;

import io.drumfactor.kernels.Shape;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Turns two-dimensional arrays into flat ones, and back. */
final class Grids {
  private Grids() {}

  static float[] flat(float[][] rows) {
    float[] flat = new float[size(rows.length, row -> rows[row].length)];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, flat, row * rows[0].length, rows[0].length);
    }
    return flat;
  }

  static float[] flat(double[][] rows) {
    float[] flat = new float[size(rows.length, row -> rows[row].length)];
    for (int row = 0, at = 0; row < rows.length; row++) {
      for (double value : rows[row]) {
        flat[at++] = (float) value;
      }
    }
    return flat;
  }

  private static int size(int rows, IntUnaryOperator length) {
    int columns = rows == 0 ? 0 : length.applyAsInt(0);
    for (int row = 1; row < rows; row++) {
      if (length.applyAsInt(row) != columns) {
        throw new IllegalArgumentException(
            "row " + row + " has " + length.applyAsInt(row) + " values, but row 0 has " + columns);
      }
    }
    return new Shape(rows, columns, 1, 1).dataSize();
  }

  static float[][] rows(float[] flat, int rows) {
    int columns = flat.length / rows;
    float[][] grid = new float[rows][];
    Arrays.setAll(grid, row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns));
    return grid;
  }

  /** From [a,b,L] to [b,a,L], where a is {@code outer}. */
  static float[] swapped(float[] values, int outer, int lags) {
    int inner = values.length / (outer * lags);
    float[] swapped = new float[values.length];
    for (int i = 0; i < outer * inner; i++) {
      System.arraycopy(values, i * lags, swapped, (i % inner * outer + i / inner) * lags, lags);
    }
    return swapped;
  }
}
