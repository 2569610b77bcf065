package io.drumfactor.kernels.block;

import io.drumfactor.kernels.Shape;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The divergence's slope in each component's gain. Each component's part of the model is made for a
 * strip of bins, and met with the ratio there: one convolution's work, where the same sums from the
 * transposed convolution take two.
 */
public final class GainPass extends Pass {
  private final Elements elements;
  private final int[][][] windowRows;
  private final Weigher[] weighers;

  /** Each task's sums, by component. */
  private final double[][] partials;

  public GainPass(Shape shape, Primitives primitives, Operands operands, Panel[] panels) {
    super(shape, 0, operands, panels);
    elements = primitives.elements();
    int lags = shape.lags();
    windowRows = new int[shape.components()][][];
    for (int k = 0; k < windowRows.length; k++) {
      int last = k * panels[0].windowStride + lags - 1;
      windowRows[k] = PackedMatrix.rowStarts(lags, lag -> last - lag);
    }
    partials = new double[grid.tasks()][shape.components()];
    weighers = new Weigher[panels.length];
    for (int worker = 0; worker < weighers.length; worker++) {
      weighers[worker] = new Weigher();
    }
  }

  @Override
  Consumer consumer(int worker) {
    return weighers[worker];
  }

  @Override
  int mergeParts() {
    return shape.components();
  }

  @Override
  void merge(int component) {
    double sum = 0;
    for (double[] partial : partials) {
      sum += partial[component];
    }
    operands.result[component] = (float) -sum;
  }

  private final class Weigher extends Consumer {
    private final PackedMatrix templates = new PackedMatrix(Product.ROW_STEP, shape.lags());
    private final float[][] parts =
        new float[shape.components()][Product.ROW_STEP * Product.STRIDE];
    private final float[][] sums = new float[shape.components()][Product.COLUMN_STEP];

    @Override
    void beginBlock(Panel panel) {
      if (at.start == grid.firstFrame(at.chunk)) {
        Arrays.fill(partials[at.task], 0);
      }
    }

    @Override
    void consume(Panel panel, int index) {
      for (int bin = grid.firstBin(index);
          bin < grid.firstBin(index + 1);
          bin += Product.ROW_STEP) {
        weigh(panel, bin, Math.min(Product.ROW_STEP, shape.bins() - bin));
      }
      for (int k = 0; k < sums.length; k++) {
        partials[at.task][k] += ArraySteps.drain(sums[k]);
      }
    }

    private void weigh(Panel panel, int firstBin, int bins) {
      int lags = shape.lags();
      int padded = Product.roundUp(at.frames, Product.COLUMN_STEP);
      int length = bins * Product.STRIDE;
      for (int k = 0; k < parts.length; k++) {
        for (int row = 0; row < bins; row++) {
          templates.put(
              row, 0, operands.templates, (k * shape.bins() + firstBin + row) * lags, 0, 1, lags);
        }
        templates.multiply(
            panel.product, bins, padded, lags, panel.window, windowRows[k], false, parts[k]);
        if (k == 0) {
          System.arraycopy(parts[0], 0, panel.values, 0, length);
        } else {
          elements.add(parts[k], 0, panel.values, 0, length);
        }
      }
      panel.divide(firstBin, bins, at.frames);
      for (int row = 0; row < bins; row++) {
        // A ratio of 1 adds nothing, whatever the padding holds.
        Arrays.fill(panel.values, row * Product.STRIDE + at.frames, (row + 1) * Product.STRIDE, 1);
      }
      for (int k = 0; k < parts.length; k++) {
        elements.weighExcess(panel.values, parts[k], length, sums[k]);
      }
    }
  }
}
