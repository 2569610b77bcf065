package io.drumfactor.engine.picker;

import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;

/**
 * Gives each frame a mean of the frames that it finds most alike. A drum sounds much the same each
 * time, so a stroke that is half hidden learns its name from a clear one.
 */
final class Attention {
  /** Keeps a vector of zeros from being scaled to length 1. */
  private static final float LEAST_SQUARE = 1e-4f;

  private final int frames;
  private final int width;
  private final Kernels kernels;
  private final Convolver comparing;
  private final Convolver averaging;
  private final float[] queries;
  private final float[] keys;

  /** [frames, width + 1]. The last column is all ones, and so sums the likenesses. */
  private final float[] values;

  private final float[] likeness;
  private final float[] sums;
  private final float[] means;

  /** For so many heads, each {@code width} wide. */
  Attention(int frames, int heads, int width, Kernels kernels) {
    this.frames = frames;
    this.width = width;
    this.kernels = kernels;
    comparing = kernels.convolver(new Shape(frames, frames, width, 1));
    averaging = kernels.convolver(new Shape(width + 1, frames, frames, 1));
    queries = new float[width * frames];
    keys = new float[width * frames];
    values = Rows.filled(frames * (width + 1), 1);
    likeness = new float[frames * frames];
    sums = new float[(width + 1) * frames];
    means = new float[heads * width * frames];
  }

  /**
   * From the queries, keys and values of each head, [3, heads, width, frames], to [heads, width,
   * frames].
   */
  float[] run(float[] parts, float[] sharpness) {
    int size = width * frames;
    for (int head = 0; head < sharpness.length; head++) {
      toLength(parts, head * size, sharpness[head], queries);
      toLength(parts, means.length + head * size, 1, keys);
      comparing.convolve(keys, queries, likeness);
      kernels.exp(likeness, likeness, 0, likeness.length);
      for (int row = 0; row < width; row++) {
        int from = 2 * means.length + head * size + row * frames;
        for (int frame = 0; frame < frames; frame++) {
          values[frame * (width + 1) + row] = parts[from + frame];
        }
      }
      averaging.convolve(values, likeness, sums);
      for (int row = 0; row < size; row += frames) {
        for (int frame = 0; frame < frames; frame++) {
          means[head * size + row + frame] = sums[row + frame] / sums[size + frame];
        }
      }
    }
    return means;
  }

  /** Copies each frame's vector, scaled to this length. */
  private void toLength(float[] parts, int from, float length, float[] out) {
    float[] gains = Rows.filled(frames, LEAST_SQUARE);
    System.arraycopy(parts, from, out, 0, out.length);
    for (int row = 0; row < out.length; row += frames) {
      for (int frame = 0; frame < frames; frame++) {
        gains[frame] += out[row + frame] * out[row + frame];
      }
    }
    for (int frame = 0; frame < frames; frame++) {
      gains[frame] = length / (float) Math.sqrt(gains[frame]);
    }
    for (int row = 0; row < out.length; row += frames) {
      for (int frame = 0; frame < frames; frame++) {
        out[row + frame] *= gains[frame];
      }
    }
  }
}
