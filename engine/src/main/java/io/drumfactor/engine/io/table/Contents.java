package io.drumfactor.engine.io.table;

import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.nmf.SparseMatrix;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds: a dense matrix, or else a sparse one.
 *
 * @param rowNames empty if there are none, as are the columns'
 * @param warnings of what was passed over, or guessed
 */
public record Contents(
    @Nullable Matrix dense,
    @Nullable SparseMatrix sparse,
    List<String> rowNames,
    List<String> columnNames,
    List<String> warnings) {

  public static Contents of(Matrix matrix) {
    return new Contents(matrix, null, List.of(), List.of(), List.of());
  }

  public static Contents of(SparseMatrix matrix) {
    return new Contents(null, matrix, List.of(), List.of(), List.of());
  }

  /** From values that lie column after column, as in MATLAB. */
  static Contents ofColumns(int rows, int columns, IntToDoubleFunction value) {
    float[] values = newValues(rows, columns);
    for (int column = 0, i = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        values[row * columns + column] = (float) value.applyAsDouble(i++);
      }
    }
    return of(new Matrix(values, rows, columns));
  }

  static float[] newValues(int rows, int columns) {
    Limits.requireDense(rows, columns);
    return new float[rows * columns];
  }
}
