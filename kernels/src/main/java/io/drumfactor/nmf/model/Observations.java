package io.drumfactor.nmf.model;

import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.method.ScaledMatrix;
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
                  + ", but the matrix must be non-negative, and finite in float32");
        }
        peak = values[i];
      }
    }
    return peak;
  }

  /** Itself, or a copy near a peak of 1 where its squares might not fit a float. */
  public Observations ofModestScale() {
    float peak = peak();
    double unit = peak < Float.MIN_NORMAL ? 1 : ScaledMatrix.unitIfExtreme(peak);
    if (unit == 1) {
      return this;
    }
    float[] scaled = values.clone();
    Rows.map(scaled, (float) (1 / unit), 0);
    return with(scaled, weights);
  }

  /** The row and the column of a value, such as "[0, 17]". */
  private String place(int index) {
    return sparse == null
        ? "[" + index / columns + ", " + index % columns + "]"
        : "[" + sparse.rowOf(index) + ", " + sparse.indices()[index] + "]";
  }
}
