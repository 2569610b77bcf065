package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.COLUMN_STEP;
import static io.drumfactor.kernels.block.Product.ROW_STEP;

import io.drumfactor.kernels.Shape;

/**
 * The template gradient. With the activations interleaved frame by frame, all K L values that meet
 * one frame of the ratio lie side by side: they go along the lanes, and no lanes need summing.
 */
public final class GradientPass extends Pass {
  private final ArraySteps steps;
  private final int width;
  private final int stride;
  private final int[] frameStarts = new int[BLOCK];
  private final Accumulator[] accumulators;

  /** Each chunk's sums, [N][L - 1 - lag][K]. */
  private final float[][] partials;

  public GradientPass(Shape shape, Primitives primitives, Operands operands, Panel[] panels) {
    super(shape, 0, operands, panels);
    steps = new ArraySteps(primitives.elements());
    width = shape.components() * shape.lags();
    stride = Product.roundUp(width, COLUMN_STEP);
    partials = new float[grid.chunks][Product.roundUp(shape.bins(), ROW_STEP) * stride];
    for (int frame = 0; frame < BLOCK; frame++) {
      frameStarts[frame] = frame * shape.components();
    }
    accumulators = new Accumulator[panels.length];
    for (int worker = 0; worker < accumulators.length; worker++) {
      accumulators[worker] = new Accumulator();
    }
  }

  @Override
  Consumer consumer(int worker) {
    return accumulators[worker];
  }

  @Override
  boolean readsActivations() {
    return true;
  }

  @Override
  int mergeParts() {
    return grid.panels();
  }

  @Override
  long mergeSize() {
    return (long) grid.chunks * shape.templatesSize();
  }

  @Override
  void merge(int panel) {
    int first = grid.firstBin(panel);
    int bins = grid.bins(panel);
    float[] sums = partials[0];
    for (int chunk = 1; chunk < partials.length; chunk++) {
      steps.add(partials[chunk], first * stride, sums, first * stride, bins * stride);
    }
    int components = shape.components();
    int lags = shape.lags();
    float[] result = operands.result;
    for (int bin = first; bin < first + bins; bin++) {
      for (int k = 0; k < components; k++) {
        int from = bin * stride + width - components + k;
        int to = (k * shape.bins() + bin) * lags;
        for (int lag = 0; lag < lags; lag++) {
          result[to + lag] = sums[from - lag * components];
        }
      }
    }
  }

  private final class Accumulator extends Consumer {
    private final float[] interleaved = new float[BLOCK * shape.components() + stride];

    @Override
    void beginBlock(Panel panel) {
      int components = shape.components();
      int frames = at.frames + shape.lags() - 1;
      float[] window = panel.window;
      for (int k = 0; k < components; k++) {
        int from = k * panel.windowStride;
        for (int frame = 0; frame < frames; frame++) {
          interleaved[frame * components + k] = window[from + frame];
        }
      }
    }

    @Override
    void consume(Panel panel, int index) {
      boolean begun = at.start > grid.firstFrame(at.chunk);
      panel.product.multiply(
          grid.bins(index),
          width,
          at.frames,
          panel.values,
          0,
          interleaved,
          frameStarts,
          begun,
          partials[at.chunk],
          grid.firstBin(index) * stride,
          stride);
    }
  }
}
