package io.drumfactor.nmf.solver;

import io.drumfactor.core.ArraySteps;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Kernels;
import java.util.Arrays;

/**
 * The last step of each update of one factor: values · (gains / (divisors + penalty's
 * slope))^exponent.
 */
final class Multiplier {
  private final ArraySteps steps;
  private final float exponent;
  private final float l2;
  private float l1;

  Multiplier(Kernels kernels, double exponent, double l1, double l2) {
    steps = ArraySteps.of(kernels);
    this.exponent = (float) exponent;
    this.l1 = (float) l1;
    this.l2 = (float) l2;
  }

  static Multiplier plain(Kernels kernels) {
    return new Multiplier(kernels, 1, 0, 0);
  }

  void setL1(double l1) {
    this.l1 = (float) l1;
  }

  /** The penalty on a whole factor. */
  double penalty(float[] values) {
    double sum = l1 == 0 ? 0 : l1 * Rows.sum(values, 0, values.length);
    for (int i = 0; l2 > 0 && i < values.length; i++) {
      sum += 0.5 * l2 * values[i] * values[i];
    }
    return sum;
  }

  /** Uses up the gains and the divisors, which must be positive. */
  void apply(float[] values, float[] gains, float[] divisors, int from, int to) {
    if (l1 > 0 || l2 > 0) {
      addSlope(values, divisors, from, to);
    }
    if (exponent != 1) {
      divide(gains, divisors, from, to);
      steps.power(gains, from, to, exponent);
      Arrays.fill(divisors, from, to, 1);
    }
    steps.multiplyAndFloor(values, gains, divisors, from, to);
  }

  private static void divide(float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      gains[i] = gains[i] / divisors[i] + Float.MIN_NORMAL;
    }
  }

  private void addSlope(float[] values, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      divisors[i] += l1 + l2 * values[i];
    }
  }
}
