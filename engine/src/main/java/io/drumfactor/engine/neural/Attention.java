package io.drumfactor.engine.neural;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.product.Packed;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;

/**
 * Gives each frame a mean of the frames that it finds most alike. A drum sounds much the same each
 * time, so a stroke that is half hidden learns its name from a clear one. This is one head.
 */
final class Attention {
  /** Keeps a vector of zeros from being scaled to length 1. */
  private static final float LEAST_SQUARE = 1e-4f;

  /** So many frames are compared with all others at a time, which stays in the cache. */
  private static final int TOGETHER = 2 * Product.COLUMN_STEP;

  private final int frames;
  private final int width;
  private final ArraySteps steps;
  private final Panel queries;
  private final Packed keys;

  /** [width + 1, frames]. The last row is all ones, and so sums the likenesses. */
  private final Packed values;

  private final Panel likeness;
  private final Panel sums;

  Attention(int frames, int width, int stride, ArraySteps steps) {
    this.frames = frames;
    this.width = width;
    this.steps = steps;
    queries = Panel.padded(width, frames);
    keys = new Packed(1, frames, width, false, stride);
    values = new Packed(1, width + 1, frames, false, stride);
    values.putRow(0, width, new float[] {1}, 0, 0, frames);
    likeness = Panel.of(frames, TOGETHER);
    sums = Panel.of(width + 1, TOGETHER);
  }

  /** The head's queries begin {@code parts}, and its keys and its values each lie so far on. */
  void run(Product product, Channels parts, int apart, float sharpness, Channels means) {
    toLength(parts.from(apart), 1);
    for (int row = 0; row < width; row++) {
      keys.putColumn(0, row, queries.values(), queries.at(row, 0), 1, frames);
      values.putRow(0, row, parts.values(), parts.at(2 * apart + row), 1, frames);
    }
    toLength(parts, sharpness);
    int origin = likeness.at(0, 0);
    for (int first = 0; first < frames; first += TOGETHER) {
      int count = Math.min(TOGETHER, frames - first);
      keys.multiply(
          product, 0, frames, count, width, queries, queries.at(0, first), false, likeness);
      steps.logistic(likeness.values(), likeness.values(), origin, likeness.at(frames, 0), 0);
      values.multiply(product, 0, width + 1, count, frames, likeness, origin, false, sums);
      for (int row = 0; row < width; row++) {
        divide(sums.at(row, 0), sums.at(width, 0), means.values(), means.at(row) + first, count);
      }
    }
  }

  private void divide(int from, int totals, float[] out, int to, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i] = sums.values()[from + i] / sums.values()[totals + i];
    }
  }

  /** Copies each frame's vector into the queries, scaled to this length. */
  private void toLength(Channels vectors, float length) {
    float[] squares = Rows.filled(frames, LEAST_SQUARE);
    float[] row = new float[frames];
    for (int channel = 0; channel < width; channel++) {
      System.arraycopy(vectors.values(), vectors.at(channel), row, 0, frames);
      Rows.addProducts(squares, row, row);
    }
    float[] gains = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      gains[frame] = length / (float) Math.sqrt(squares[frame]);
    }
    for (int channel = 0; channel < width; channel++) {
      System.arraycopy(vectors.values(), vectors.at(channel), row, 0, frames);
      Rows.multiply(row, gains);
      System.arraycopy(row, 0, queries.values(), queries.at(channel, 0), frames);
    }
  }
}
