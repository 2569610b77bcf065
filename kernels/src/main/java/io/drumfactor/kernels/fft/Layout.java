package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * How the FFT passes cut the data: bins into groups that fill a point, and time into blocks that
 * overlap by L − 1 frames. Neighbouring bins are the real and imaginary parts of one lane. They
 * never mix, because H is real, but they share their rounding errors.
 */
final class Layout {
  final Shape shape;
  final Transform transform;

  /** The points in a transform. */
  final int size;

  /** L − 1: point p of a block stands for the frame that lies p − reach after the block's start. */
  final int reach;

  /** The frames that a block owns. */
  final int step;

  final int blocks;
  final int groups;

  /** The floats in one transform's points. */
  final int length;

  Layout(Shape shape, int size) {
    this.shape = shape;
    this.size = size;
    transform = new Transform(size);
    reach = shape.lags() - 1;
    step = size - reach;
    blocks = Math.ceilDiv(shape.frames(), step);
    groups = Math.ceilDiv(shape.bins(), POINT);
    length = size * POINT;
  }

  /** Where a group's bin lies in a point. */
  static int slot(int bin) {
    return (bin & 1) * LANES + (bin >> 1);
  }

  /**
   * About the mean of one lane's results, from the first point of their spectrum. Rounding leaves
   * errors of a few 1e-7 of it in each, so one under a small share of it is faint.
   */
  static float level(float[] spectrum, int at) {
    return Math.abs(spectrum[at]) + Math.abs(spectrum[at + LANES]);
  }

  int bins(int group) {
    return Math.min(POINT, shape.bins() - group * POINT);
  }

  int frames(int block) {
    return Math.min(step, shape.frames() - block * step);
  }

  /** Where a group's block lies in a copy of the data, which is [group][frame][point]. */
  long tileAt(int group, int block) {
    return ORIGIN + ((long) group * shape.frames() + (long) block * step) * POINT;
  }

  /** Copies a group's block out of a matrix, as points. */
  void cut(float[] matrix, int group, int block, float[] out, int at) {
    int from = group * POINT * shape.frames() + block * step;
    toPoints(matrix, from, shape.frames(), bins(group), frames(block), out, at);
  }

  /** Room for a spectrum of each component. */
  float[][] newSpectra() {
    return new float[shape.components()][ORIGIN + length];
  }

  /** The same for each side of a pass. */
  float[][][] newSpectra(int sides) {
    return new float[sides][shape.components()][ORIGIN + length];
  }

  /** Copies one component's templates of a group, as a point for each lag. */
  void cutTemplate(float[] templates, int group, int component, float[] out, int at) {
    toPoints(
        templates, templateAt(group, component), shape.lags(), bins(group), shape.lags(), out, at);
  }

  /** Where a group begins in W[K,N,L]. */
  int templateAt(int group, int component) {
    return (component * shape.bins() + group * POINT) * shape.lags();
  }

  private static void toPoints(
      float[] rows, int from, int stride, int bins, int count, float[] out, int at) {
    if (bins < POINT) {
      Arrays.fill(out, at, at + count * POINT, 0);
    }
    for (int bin = 0; bin < bins; bin++) {
      Rows.copy(rows, from + bin * stride, 1, out, at + slot(bin), POINT, count);
    }
  }
}
