package io.drumfactor.kernels.array;

import io.drumfactor.kernels.Shape;
import java.util.Arrays;

/**
 * A sparse matrix as compressed rows. Within a row the columns rise, and no value is zero.
 *
 * @param starts where each row begins in the other arrays, and then where the last one ends
 * @param indices the column of each value
 */
public record CsrMatrix(int columns, int[] starts, int[] indices, float[] values) {
  /** From rows whose cells come in any order. Those given twice are added up. */
  public static CsrMatrix tidy(int columns, int[] starts, int[] indices, float[] values) {
    CsrMatrix sorted = new CsrMatrix(columns, starts, indices, values).transposed().transposed();
    int kept = 0;
    for (int row = 0, i = 0; row < sorted.rows(); row++) {
      for (int end = sorted.starts[row + 1]; i < end; ) {
        int column = sorted.indices[i];
        float sum = 0;
        while (i < end && sorted.indices[i] == column) {
          sum += sorted.values[i++];
        }
        sorted.indices[kept] = column;
        sorted.values[kept] = sum;
        kept += sum == 0 ? 0 : 1;
      }
      sorted.starts[row + 1] = kept;
    }
    return kept == sorted.values.length
        ? sorted
        : new CsrMatrix(
            columns,
            sorted.starts,
            Arrays.copyOf(sorted.indices, kept),
            Arrays.copyOf(sorted.values, kept));
  }

  public int rows() {
    return starts.length - 1;
  }

  /** The row of the value at this index. */
  public int rowOf(int index) {
    int row = 0;
    while (starts[row + 1] <= index) {
      row++;
    }
    return row;
  }

  /** A counting sort, which also puts each new row in order. */
  public CsrMatrix transposed() {
    int[] firsts = new int[columns + 1];
    for (int index : indices) {
      firsts[index + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      firsts[column + 1] += firsts[column];
    }
    int[] next = firsts.clone();
    CsrMatrix out = new CsrMatrix(rows(), firsts, new int[values.length], new float[values.length]);
    for (int row = 0; row < rows(); row++) {
      for (int i = starts[row]; i < starts[row + 1]; i++) {
        int to = next[indices[i]]++;
        out.indices[to] = row;
        out.values[to] = values[i];
      }
    }
    return out;
  }

  /** Row after row. Throws an IllegalArgumentException if no array can hold that. */
  public float[] dense() {
    float[] dense = new float[new Shape(rows(), columns, 1, 1).dataSize()];
    for (int row = 0; row < rows(); row++) {
      for (int i = starts[row]; i < starts[row + 1]; i++) {
        dense[row * columns + indices[i]] = values[i];
      }
    }
    return dense;
  }
}
