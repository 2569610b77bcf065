package io.drumfactor.nmf.model;

import io.drumfactor.kernels.array.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Some rows and columns of a matrix, each in rising order, as a matrix of their own. */
public record Submatrix(int[] rows, int[] columns) {
  /** The fold of each of so many things, evenly and at random. */
  public static List<Integer> deal(int count, int folds, Random random) {
    List<Integer> dealt =
        new ArrayList<>(IntStream.range(0, count).mapToObj(i -> i % folds).toList());
    Collections.shuffle(dealt, random);
    return dealt;
  }

  /** Those that are in a fold, or else all the others. */
  public static int[] members(List<Integer> dealt, int fold, boolean inside) {
    return IntStream.range(0, dealt.size()).filter(i -> (dealt.get(i) == fold) == inside).toArray();
  }

  /** ΣX², with any weights. */
  public static double energy(Observations matrix) {
    float[] values = matrix.values();
    return known(matrix).mapToDouble(i -> matrix.weight(i) * values[i] * values[i]).sum();
  }

  /** With missing cells as zeros. */
  public static double mean(Observations matrix) {
    return known(matrix).mapToDouble(i -> matrix.values()[i]).sum()
        / matrix.rows()
        / matrix.columns();
  }

  private static IntStream known(Observations matrix) {
    return IntStream.range(0, matrix.values().length).filter(i -> !matrix.missing().get(i));
  }

  /** Its rows of W[K,N,L]. */
  public float[] ofTemplates(float[] templates, int bins, int lags) {
    int components = templates.length / (bins * lags);
    float[] some = new float[components * rows.length * lags];
    for (int i = 0; i < components * rows.length; i++) {
      System.arraycopy(
          templates, (i / rows.length * bins + rows[i % rows.length]) * lags, some, i * lags, lags);
    }
    return some;
  }

  public Observations of(Observations whole) {
    CsrMatrix sparse = whole.sparse();
    if (sparse != null) {
      return Observations.sparse(of(sparse));
    }
    float[] weights = whole.weights();
    BitSet missing = new BitSet();
    for (int i = 0; !whole.missing().isEmpty() && i < rows.length * columns.length; i++) {
      missing.set(
          i,
          whole
              .missing()
              .get(rows[i / columns.length] * whole.columns() + columns[i % columns.length]));
    }
    return new Observations(
        rows.length,
        columns.length,
        of(whole.values(), whole.columns()),
        null,
        missing,
        weights == null ? null : of(weights, whole.columns()));
  }

  private float[] of(float[] values, int width) {
    float[] block = new float[rows.length * columns.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        block[row * columns.length + column] = values[rows[row] * width + columns[column]];
      }
    }
    return block;
  }

  private CsrMatrix of(CsrMatrix whole) {
    int[] places = new int[whole.columns()];
    Arrays.fill(places, -1);
    for (int column = 0; column < columns.length; column++) {
      places[columns[column]] = column;
    }
    int[] starts = new int[rows.length + 1];
    int[] indices = new int[whole.values().length];
    float[] values = new float[indices.length];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      for (int i = whole.starts()[rows[row]]; i < whole.starts()[rows[row] + 1]; i++) {
        if (places[whole.indices()[i]] >= 0) {
          indices[count] = places[whole.indices()[i]];
          values[count++] = whole.values()[i];
        }
      }
      starts[row + 1] = count;
    }
    return new CsrMatrix(
        columns.length, starts, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }
}
