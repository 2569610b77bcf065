package io.drumfactor.kernels.pass;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import java.util.Arrays;

/**
 * Turns a piece of the model into the numerator and the denominator of a β-divergence's update.
 * Each plain loop has one index for all its arrays, which lets the JIT vectorise it. Serves one
 * thread.
 */
public final class BetaSteps {
  /** This near to β = 0 or 1, the divergence's general form would cancel, and its limit is used. */
  private static final double NEAR = 1e-3;

  /**
   * No cell that is there lies under the model's floor, so x / (x + this) is 1 there, and else 0.
   */
  private static final float UNDER_ANY_CELL = 1e-21f;

  private final Elements elements;
  private final ArraySteps steps;
  private final float[] data;

  /** Y^(β−1), and 0 in a missing cell. */
  private final float[] powers;

  private final float[] ratios;
  private final float[] terms;

  /** Where the data has weights, the caller puts those of the piece here, beside the model. */
  public final float[] weights;

  /** The denominator goes into {@code powers}, which is as long as the models. */
  public BetaSteps(Elements elements, float[] powers) {
    this.elements = elements;
    this.powers = powers;
    steps = new ArraySteps(elements);
    data = new float[powers.length];
    ratios = new float[powers.length];
    terms = new float[powers.length];
    weights = new float[powers.length];
  }

  /** Puts the numerator in place of whole vectors of the model. Returns their divergence. */
  public double apply(Pass pass, float[] x, int xAt, float[] model, int from, int to) {
    double beta = pass.weighting().beta();
    System.arraycopy(x, xAt, data, from, to - from);
    if (beta == 0) {
      invert(model, from, to);
    } else {
      floor(model, from, to);
      if (beta == 1) {
        Arrays.fill(powers, from, to, 1);
      } else if (beta != 2) {
        steps.power(powers, from, to, (float) (beta - 1));
      }
      divide(model, from, to);
    }
    if (pass.data().weights() != null) {
      multiply(powers, weights, powers, from, to);
    }
    double divergence = pass.measured() ? divergence(beta, model, from, to) : 0;
    multiply(ratios, powers, model, from, to);
    return divergence;
  }

  /** Itakura-Saito is common enough for a loop of its own, with one division. */
  private void invert(float[] model, int from, int to) {
    for (int i = from; i < to; i++) {
      float y = Math.abs(model[i]) + Elements.MODEL_FLOOR;
      float inverse = data[i] / ((data[i] + UNDER_ANY_CELL) * y);
      model[i] = y;
      powers[i] = inverse;
      ratios[i] = data[i] * inverse + Elements.RATIO_FLOOR;
    }
  }

  /** An FFT may leave a missing cell's model just under zero. */
  private void floor(float[] model, int from, int to) {
    for (int i = from; i < to; i++) {
      model[i] = Math.abs(model[i]) + Elements.MODEL_FLOOR;
      powers[i] = model[i];
    }
  }

  private void divide(float[] model, int from, int to) {
    for (int i = from; i < to; i++) {
      powers[i] *= data[i] / (data[i] + UNDER_ANY_CELL);
      ratios[i] = data[i] / model[i] + Elements.RATIO_FLOOR;
    }
  }

  private static void multiply(float[] one, float[] other, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = one[i] * other[i];
    }
  }

  /** Each term is Y^β times a function of the ratio alone, which keeps its digits near a fit. */
  private double divergence(double beta, float[] model, int from, int to) {
    elements.log(ratios, terms, from, to);
    if (beta < NEAR) {
      limitTerms(-1, 0, from, to);
    } else if (Math.abs(beta - 1) < NEAR) {
      limitTerms(0, 1, from, to);
    } else {
      generalTerms((float) beta, from, to);
    }
    multiply(terms, powers, terms, from, to);
    multiply(terms, model, terms, from, to);
    int count = to - from;
    // In halves, as a sum in order would wait on each addition.
    for (; count % 2 == 0 && count > 2 * Elements.STEP; count /= 2) {
      steps.add(terms, from + count / 2, terms, from, count / 2);
    }
    return Rows.sum(terms, from, from + count);
  }

  /** From ln r to r − 1 − ln r, or to r ln r − (r − 1). */
  private void limitTerms(float constant, float slope, int from, int to) {
    float sign = -constant - slope;
    for (int i = from; i < to; i++) {
      terms[i] = (constant + slope * ratios[i]) * terms[i] + sign * (ratios[i] - 1);
    }
  }

  /** From ln r to (r^β − 1 − β(r − 1)) / (β(β − 1)), by way of a root that stays in range. */
  private void generalTerms(float beta, int from, int to) {
    for (int i = from; i < to; i++) {
      terms[i] *= beta / 2;
    }
    elements.logistic(terms, terms, from, to, 0);
    float scale = 1 / (beta * (beta - 1));
    for (int i = from; i < to; i++) {
      terms[i] = scale * ((terms[i] - 1) * (terms[i] + 1) - beta * (ratios[i] - 1));
    }
  }
}
