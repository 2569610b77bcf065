package io.drumfactor.nmf.solver;

import io.drumfactor.core.ArraySteps;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.Penalty;
import java.util.Arrays;

/**
 * The last step of one factor's update: values · (gains / (divisors + penalty's slope))^exponent.
 */
final class Multiplier {
  final float[] gains;
  final float[] divisors;

  private final float[] values;
  private final ArraySteps steps;
  private final float exponent;
  private final float l2;
  private float l1;

  Multiplier(float[] values, Kernels kernels, double exponent, Penalty penalty) {
    this.values = values;
    this.exponent = (float) exponent;
    gains = new float[values.length];
    divisors = new float[values.length];
    steps = ArraySteps.of(kernels);
    l1 = (float) penalty.l1();
    l2 = (float) penalty.l2();
  }

  void setL1(double l1) {
    this.l1 = (float) l1;
  }

  /** The penalty on the whole factor. */
  double penalty() {
    double sum = l1 == 0 ? 0 : l1 * Rows.sum(values, 0, values.length);
    for (int i = 0; l2 > 0 && i < values.length; i++) {
      sum += 0.5 * l2 * values[i] * values[i];
    }
    return sum;
  }

  /** Adds to the gains and the divisors, so that none of those is 0. */
  Multiplier raise(int from, int to, float above, float below) {
    for (int i = from; i < to; i++) {
      gains[i] += above;
      divisors[i] += below;
    }
    return this;
  }

  /** Uses up the gains and the divisors, which must be positive. */
  void apply(int from, int to) {
    if (l1 > 0 || l2 > 0) {
      addSlope(from, to);
    }
    if (exponent != 1) {
      divide(from, to);
      steps.power(gains, from, to, exponent);
      Arrays.fill(divisors, from, to, 1);
    }
    steps.multiplyAndFloor(values, gains, divisors, from, to);
  }

  private void divide(int from, int to) {
    for (int i = from; i < to; i++) {
      gains[i] = gains[i] / divisors[i] + Float.MIN_NORMAL;
    }
  }

  private void addSlope(int from, int to) {
    for (int i = from; i < to; i++) {
      divisors[i] += l1 + l2 * values[i];
    }
  }
}
