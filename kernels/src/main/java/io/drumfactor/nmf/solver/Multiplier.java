package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The last step of one factor's update: values · (gains / (divisors + penalty's slope))^exponent.
 */
final class Multiplier {
  final float[] gains;
  final float[] divisors;
  final FactorPenalty penalty;

  /** A further L1 weight, the same for all components. */
  float sparsity;

  /** The slope of a further penalty in each value. */
  float @Nullable [] slopes;

  /**
   * Under a strong L2 penalty the plain update swings to and fro, and momentum would feed the
   * swing.
   */
  boolean damped;

  private final Model model;
  private final float[] values;
  private final int size;
  private final ArraySteps steps;
  private final float exponent;

  Multiplier(Model model, boolean ofTemplates, Objective objective, Kernels kernels) {
    this.model = model;
    values = ofTemplates ? model.templates() : model.activations();
    size = values.length / model.shape().components();
    // Below β = 1, only this exponent keeps the descent monotone.
    exponent = (float) (objective.beta() < 1 ? 1 / (2 - objective.beta()) : 1);
    gains = new float[values.length];
    divisors = new float[values.length];
    steps = Routes.steps(kernels);
    penalty = new FactorPenalty(model, objective, ofTemplates);
  }

  /** Adds to the gains and the divisors, so that none of those is 0. */
  Multiplier raise(int from, int to, float by) {
    for (int i = from; i < to; i++) {
      gains[i] += by;
      divisors[i] += by;
    }
    return this;
  }

  /** All of one component, with the penalty's weights as they are now. */
  void applyTo(int component) {
    penalty.weigh(component, model.templates());
    apply(component * size, (component + 1) * size);
  }

  /** A stretch of one component. Uses up the gains and the divisors, which must be positive. */
  void apply(int from, int to) {
    float l1 = penalty.l1[from / size] + sparsity;
    float l2 = penalty.l2[from / size];
    if (l2 > 0 && damped) {
      solveForSlope(from, to, l1, l2);
    } else if (l1 > 0 || l2 > 0) {
      addSlope(from, to, l1, l2);
    }
    if (slopes != null) {
      steps.add(slopes, from, divisors, from, to - from);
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

  /** The root of the quadratic that gives the L2 penalty's slope at the new value. */
  private void solveForSlope(int from, int to, float l1, float l2) {
    for (int i = from; i < to; i++) {
      double linear = divisors[i] + l1;
      divisors[i] =
          (float) ((linear + Math.sqrt(linear * linear + 4.0 * l2 * values[i] * gains[i])) / 2);
    }
  }

  private void addSlope(int from, int to, float l1, float l2) {
    for (int i = from; i < to; i++) {
      divisors[i] += l1 + l2 * values[i];
    }
  }
}
