package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.Arrays;

/**
 * Finds a second onset in a template, and puts a decay in its place (double-hit paper, eq. 5 to 7).
 */
public final class DoubleHitCut {
  private static final int RISE_FRAMES = 3;
  private static final int FIRST_HIT_FRAMES = 10;
  private static final double THRESHOLD = 0.05;
  private static final float DECAY = (float) Math.exp(-1);

  /** A double holds the product of this many floored values, which saves most logarithms. */
  private static final int FACTORS_PER_LOGARITHM = 16;

  private final float secondFloor;
  private final Shape shape;
  private final double[][] envelopes;
  private final double[][] products;

  /**
   * With a {@code floor} above 0, an onset is also sought among the values above it. With the
   * paper's floor alone, a tail that was cut once stretches the envelope's range so far that a
   * plain second hit stays under the threshold.
   */
  public DoubleHitCut(Shape shape, double floor) {
    secondFloor = (float) floor;
    this.shape = shape;
    envelopes = new double[shape.components()][shape.lags()];
    products = new double[shape.components()][shape.lags()];
  }

  void apply(float[] templates, int component) {
    int lags = shape.lags();
    int onset = secondOnset(logEnvelope(templates, component, Kernels.FLOOR));
    if (secondFloor > 0) {
      onset = Math.min(onset, secondOnset(logEnvelope(templates, component, secondFloor)));
    }
    if (onset + RISE_FRAMES >= lags) {
      return;
    }
    for (int bin = 0; bin < shape.bins(); bin++) {
      int row = (component * shape.bins() + bin) * lags;
      float value = templates[row + onset - RISE_FRAMES];
      for (int lag = onset; lag < lags; lag++) {
        templates[row + lag] = value;
        value = Math.max(value * DECAY, Kernels.FLOOR);
      }
    }
  }

  /** The paper's count of excess hits: the late peaks of the rise that pass the threshold. */
  public int lateHits(float[] templates, int component) {
    double[] envelope = logEnvelope(templates, component, Kernels.FLOOR);
    int last = shape.lags() - RISE_FRAMES - 1;
    int count = 0;
    for (int lag = FIRST_HIT_FRAMES; lag <= last; lag++) {
      double rise = rise(envelope, lag);
      if (rise >= THRESHOLD
          && rise > rise(envelope, lag - 1)
          && (lag == last || rise >= rise(envelope, lag + 1))) {
        count++;
      }
    }
    return count;
  }

  private static int secondOnset(double[] envelope) {
    int onset = FIRST_HIT_FRAMES;
    while (onset + RISE_FRAMES < envelope.length && rise(envelope, onset) < THRESHOLD) {
      onset++;
    }
    return onset;
  }

  private static double rise(double[] envelope, int lag) {
    return envelope[lag + RISE_FRAMES] - envelope[lag];
  }

  /** Scaled to run from 0 to 1. */
  private double[] logEnvelope(float[] templates, int component, float floor) {
    double[] envelope = envelopes[component];
    double[] product = products[component];
    int lags = shape.lags();
    Arrays.fill(envelope, 0);
    for (int first = 0; first < shape.bins(); first += FACTORS_PER_LOGARITHM) {
      Arrays.fill(product, 1);
      for (int bin = first; bin < Math.min(first + FACTORS_PER_LOGARITHM, shape.bins()); bin++) {
        int row = (component * shape.bins() + bin) * lags;
        for (int lag = 0; lag < lags; lag++) {
          product[lag] *= templates[row + lag] + floor;
        }
      }
      for (int lag = 0; lag < lags; lag++) {
        envelope[lag] += Math.log(product[lag]);
      }
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : envelope) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    for (int lag = 0; lag < lags; lag++) {
      envelope[lag] = most > least ? (envelope[lag] - least) / (most - least) : 0;
    }
    return envelope;
  }
}
