package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.array.ZeroPadding;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;

/**
 * The products of the model Y with each factor, from the factors' products with themselves. Y is
 * never made, so the time does not go with N·T. A lag of a component is a <i>row</i>, k·L + τ.
 */
final class Grams {
  private final Model model;
  private final int components;
  private final int lags;
  private final int frames;
  private final int depth;
  private final Convolver overBins;
  private final Convolver overFrames;
  private final Convolver overLags;

  /** Of all rows with each other. */
  private final float[] gram;

  /** W as [row][N], and its product with the Gram matrix. With one lag there is no need. */
  private final float[] unfolded;

  private final float[] mixed;

  /** The Gram matrix summed along each diagonal, [K,K,2L − 1], and H's first diagonals. */
  private final float[] diagonals;

  private final float[] correlations;
  private final float[] shifted;

  Grams(Model model, Kernels kernels) {
    this.model = model;
    Shape shape = model.shape();
    components = shape.components();
    lags = shape.lags();
    frames = shape.frames();
    depth = components * lags;
    overBins = kernels.convolver(new Shape(depth, shape.bins(), depth, 1));
    overFrames = kernels.convolver(new Shape(components, frames, components, lags));
    overLags =
        lags == 1
            ? overFrames
            : kernels.convolver(new Shape(components, frames, components, 2 * lags - 1));
    gram = new float[depth * depth];
    unfolded = lags == 1 ? model.templates() : new float[shape.templatesSize()];
    mixed = new float[lags == 1 ? 0 : unfolded.length];
    diagonals = new float[lags == 1 ? 0 : components * components * (2 * lags - 1)];
    correlations = lags == 1 ? gram : new float[components * depth];
    shifted = lags == 1 ? model.activations() : new float[shape.activationsSize()];
  }

  /** The transposed convolution of W and Y, [K,T]. */
  void ofActivations(float[] out) {
    turn(model.templates(), unfolded, true);
    overBins.gradient(unfolded, unfolded, gram);
    if (lags == 1) {
      overLags.convolve(gram, model.activations(), out);
      return;
    }
    Arrays.fill(diagonals, 0);
    // A template that begins near the end meets the model with its first lags alone.
    for (int lag = 0; lag < lags; lag++) {
      addToDiagonals(lag);
      for (int k = 0; lag < Math.min(lags - 1, frames) && k < components; k++) {
        out[(k + 1) * frames - 1 - lag] = nearEnd(k, frames - 1 - lag);
      }
    }
    overLags.convolve(diagonals, model.activations(), shifted);
    for (int k = 0; frames >= lags && k < components; k++) {
      System.arraycopy(shifted, k * frames + lags - 1, out, k * frames, frames - lags + 1);
    }
  }

  /** The gradient of Y and H, [K,N,L], for the W of the last {@link #ofActivations}. */
  void ofTemplates(float[] out) {
    float[] activations = model.activations();
    for (int k = 0; lags > 1 && k < components; k++) {
      ZeroPadding.copy(activations, k, frames, 1 - lags, frames, shifted, k * frames);
    }
    overFrames.gradient(shifted, activations, correlations);
    for (int pair = 0; lags > 1 && pair < components * components; pair++) {
      spread(pair / components, pair % components);
    }
    overBins.convolve(gram, unfolded, lags == 1 ? out : mixed);
    turn(out, mixed, false);
  }

  /** Copies between [K,N,L] and [row][N]. */
  private void turn(float[] templates, float[] rows, boolean toRows) {
    int bins = model.shape().bins();
    for (int row = 0; lags > 1 && row < depth; row++) {
      int at = row / lags * bins * lags + row % lags;
      if (toRows) {
        Rows.copy(templates, at, lags, rows, row * bins, 1, bins);
      } else {
        Rows.copy(rows, row * bins, 1, templates, at, lags, bins);
      }
    }
  }

  private void addToDiagonals(int lag) {
    for (int k = 0; k < components; k++) {
      for (int other = 0; other < components; other++) {
        int from = (k * lags + lag) * depth + other * lags;
        int to = (other * components + k) * (2 * lags - 1) + lags - 1 - lag;
        for (int i = 0; i < lags; i++) {
          diagonals[to + i] += gram[from + i];
        }
      }
    }
  }

  private float nearEnd(int k, int frame) {
    float[] activations = model.activations();
    int last = frame + lags - 1;
    float sum = 0;
    for (int other = 0; other < components; other++) {
      int from = (other * components + k) * (2 * lags - 1);
      for (int i = last - (frames - 1); i <= Math.min(2 * lags - 2, last); i++) {
        sum += diagonals[from + i] * activations[other * frames + last - i];
      }
    }
    return sum;
  }

  /** Two components' block. Each step up a diagonal takes in one more frame, so nothing cancels. */
  private void spread(int k, int other) {
    float[] activations = model.activations();
    int last = lags - 1;
    for (int lag = last; lag >= 0; lag--) {
      int row = (k * lags + lag) * depth + other * lags;
      gram[row + last] = correlations[(k * components + other) * lags + lag];
      float own = lag < frames ? activations[(k + 1) * frames - 1 - lag] : 0;
      for (int i = 0; i < last; i++) {
        gram[row + i] =
            lag == last
                ? correlations[(other * components + k) * lags + i]
                : gram[row + depth + i + 1]
                    + (i < frames ? own * activations[(other + 1) * frames - 1 - i] : 0);
      }
    }
  }
}
