package io.drumfactor.kernels.pass;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;

/** For each component and lag τ, the sum of its first T − τ activations: the gradient of ones. */
public final class LagSums {
  private final Shape shape;
  private final float[][] sums;

  /** The frames that every lag has. */
  private final RowStep common;

  private float[] activations = {};

  public LagSums(Shape shape, Workers workers) {
    this.shape = shape;
    sums = new float[shape.components()][shape.lags()];
    common = new RowStep(shape, workers, this::sumCommon);
  }

  public void find(float[] activations) {
    this.activations = activations;
    common.run();
    for (int k = 0; k < sums.length; k++) {
      // Summing upwards avoids a cancelling subtraction.
      double sum = common.sum(k);
      for (int lag = shape.lags() - 1; lag >= 0; lag--) {
        sum += lag < shape.frames() ? activations[(k + 1) * shape.frames() - 1 - lag] : 0;
        sums[k][lag] = (float) sum;
      }
    }
  }

  /** The sum of the whole model. */
  public double total(float[] templates, float[] activations) {
    find(activations);
    int size = shape.bins() * shape.lags();
    double total = 0;
    for (int k = 0; k < sums.length; k++) {
      if (shape.lags() == 1) {
        total += sums[k][0] * Rows.sum(templates, k * size, (k + 1) * size);
      }
      for (int at = k * size; shape.lags() > 1 && at < (k + 1) * size; at += shape.lags()) {
        total += Rows.dot(templates, at, sums[k], 0, shape.lags());
      }
    }
    return total;
  }

  public float[] of(int component) {
    return sums[component];
  }

  private double sumCommon(int row, int from, int to) {
    return Rows.sum(activations, from, Math.min(to, (row + 1) * shape.frames() - shape.lags()));
  }
}
