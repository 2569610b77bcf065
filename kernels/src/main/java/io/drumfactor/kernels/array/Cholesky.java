package io.drumfactor.kernels.array;

/** The upper triangle R of a Gram matrix G = RᵀR. A singular G is nudged until it has one. */
public record Cholesky(double[][] upper) {
  /** Added to the diagonal, this share of it outweighs float32's rounding. */
  private static final double SHIFT = 1e-5;

  public static Cholesky of(float[] gram, int size) {
    double[][] upper = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = upper[i];
      for (int j = i; j < size; j++) {
        row[j] = gram[i * size + j];
      }
      double shift = SHIFT * row[i] + Float.MIN_NORMAL;
      for (int above = 0; above < i; above++) {
        addScaled(row, upper[above], -upper[above][i], i);
      }
      row[i] = Math.max(row[i], 0) + shift;
      double scale = 1 / Math.sqrt(row[i]);
      for (int j = i; j < size; j++) {
        row[j] *= scale;
      }
    }
    return new Cholesky(upper);
  }

  /** R⁻¹, row after row. */
  public float[] inverse() {
    int size = upper.length;
    double[][] rows = new double[size][size];
    float[] inverse = new float[size * size];
    for (int i = size - 1; i >= 0; i--) {
      rows[i][i] = 1 / upper[i][i];
      for (int below = i + 1; below < size; below++) {
        addScaled(rows[i], rows[below], -upper[i][below] / upper[i][i], below);
      }
      for (int j = i; j < size; j++) {
        inverse[i * size + j] = (float) rows[i][j];
      }
    }
    return inverse;
  }

  /** Replaces b by G⁻¹b. */
  public void solve(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= upper[i][i];
      addScaled(values, upper[i], -values[i], i + 1);
    }
    for (int i = values.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < values.length; j++) {
        values[i] -= upper[i][j] * values[j];
      }
      values[i] /= upper[i][i];
    }
  }

  /** From an index on. */
  public static void addScaled(double[] sum, double[] term, double factor, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  public static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
