package io.drumfactor.engine.hits;

/** Sliding-window operations on one curve, which counts as zero outside its ends. */
public final class Curves {
  private Curves() {}

  /** One row of a flat matrix. */
  public static double[] row(float[] matrix, int row, int length) {
    double[] curve = new double[length];
    for (int i = 0; i < length; i++) {
      curve[i] = matrix[row * length + i];
    }
    return curve;
  }

  /** The greatest value, or 0 if none is positive. */
  public static double max(double[] curve) {
    return maxAround(curve, 0, curve.length);
  }

  public static double maxAround(double[] curve, int centre, int reach) {
    double max = 0;
    for (int i = Math.max(0, centre - reach);
        i <= Math.min(curve.length - 1, centre + reach);
        i++) {
      max = Math.max(max, curve[i]);
    }
    return max;
  }

  public static double meanAround(double[] curve, int centre, int reach) {
    double sum = 0;
    for (int i = Math.max(0, centre - reach);
        i <= Math.min(curve.length - 1, centre + reach);
        i++) {
      sum += curve[i];
    }
    return sum / (2 * reach + 1);
  }
}
