package io.drumfactor.engine.curve;

import java.util.Arrays;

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

  /** The value that only this share of a stretch of non-negative values exceeds. */
  public static float nearTop(float[] values, int from, int to, double share) {
    float[] top = new float[1 + (int) (share * (to - from))];
    for (int i = from; i < to; i++) {
      if (values[i] > top[0]) {
        int place = 0;
        for (; place + 1 < top.length && top[place + 1] < values[i]; place++) {
          top[place] = top[place + 1];
        }
        top[place] = values[i];
      }
    }
    return top[0];
  }

  /** The value that this share of the values lie under, or 0 if there are none. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
  }

  /** The centre of mass of the values near an index, of which some must be positive. */
  public static double centreAround(double[] curve, int centre, int reach) {
    double sum = 0;
    double moment = 0;
    for (int i = Math.max(0, centre - reach);
        i <= Math.min(curve.length - 1, centre + reach);
        i++) {
      sum += curve[i];
      moment += i * curve[i];
    }
    return moment / sum;
  }
}
