package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.COLUMN_STEP;
import static io.drumfactor.kernels.block.Product.STRIDE;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.block.Operands.Source;
import java.util.Arrays;

/**
 * One thread's few bins by one block of the model or the ratio, made in cache and consumed there.
 */
public final class Panel {
  final Product product;

  /** The panel's rows, at the fixed stride. */
  final float[] values;

  /** Each activation row, from L - 1 frames before the block to its end. */
  final float[] window;

  final int windowStride;

  private final Shape shape;
  private final Grid grid;
  private final Operands operands;
  private final Elements elements;
  private final PackedMatrix[] templates;
  private final int[][] windowRows;
  private final float[] lastRow = new float[BLOCK];
  private final float[] sums = new float[COLUMN_STEP];

  /** 1 for each column that belongs to this block's divergence, and 0 for halo and padding. */
  private final float[] counted = new float[BLOCK];

  private long packedCall;
  private int packedGroup;
  private int start;

  public Panel(Shape shape, Primitives primitives, Operands operands) {
    this.shape = shape;
    this.operands = operands;
    grid = new Grid(shape, 0);
    product = primitives.newProduct();
    elements = primitives.elements();
    values = new float[grid.mostPanelBins() * STRIDE];
    int lags = shape.lags();
    int stride = Product.roundUp(STRIDE + lags - 1, COLUMN_STEP);
    windowStride = stride;
    window = new float[shape.components() * stride];
    int depth = shape.components() * lags;
    windowRows = PackedMatrix.rowStarts(depth, j -> j / lags * stride + lags - 1 - j % lags);
    templates = new PackedMatrix[grid.panelsPerGroup];
    for (int i = 0; i < templates.length; i++) {
      templates[i] = new PackedMatrix(grid.mostPanelBins(), depth);
    }
  }

  /** Moves to the block at frame {@code start}, of which the first {@code owned} frames count. */
  void moveTo(int start, int owned, boolean needsActivations) {
    this.start = start;
    if (operands.source == Source.RATIO_AND_DIVERGENCE) {
      Arrays.fill(counted, 0, owned, 1);
      Arrays.fill(counted, owned, BLOCK, 0);
    }
    if (!needsActivations && operands.source == Source.DATA) {
      return;
    }
    int first = start - (shape.lags() - 1);
    int from = Math.max(first, 0);
    int to = Math.min(shape.frames(), start + BLOCK);
    for (int k = 0; k < shape.components(); k++) {
      int row = k * windowStride;
      Arrays.fill(window, row, row + from - first, 0);
      System.arraycopy(
          operands.activations, k * shape.frames() + from, window, row + from - first, to - from);
      Arrays.fill(window, row + to - first, row + windowStride, 0);
    }
  }

  /**
   * Fills {@code columns} columns of a panel, and returns their divergence if the call wants it.
   */
  double fill(int panel, int columns) {
    int firstBin = grid.firstBin(panel);
    int bins = grid.bins(panel);
    if (operands.source == Source.NONE) {
      return 0;
    } else if (operands.source == Source.DATA) {
      for (int row = 0; row < bins; row++) {
        System.arraycopy(
            operands.data,
            (firstBin + row) * shape.frames() + start,
            values,
            row * STRIDE,
            columns);
      }
      return 0;
    }
    int padded = Product.roundUp(columns, COLUMN_STEP);
    int depth = shape.components() * shape.lags();
    packed(panel).multiply(product, bins, padded, depth, window, windowRows, false, values);
    return operands.source == Source.MODEL ? 0 : divide(firstBin, bins, columns);
  }

  /** Zeroes the columns from {@code first} on, for a consumer that reads past the last frame. */
  void clearFrom(int first, int bins) {
    for (int row = 0; row < bins; row++) {
      Arrays.fill(values, row * STRIDE + first, (row + 1) * STRIDE, 0);
    }
  }

  /** Turns the first rows of the model into the ratio of the bins from {@code firstBin} on. */
  double divide(int firstBin, int bins, int columns) {
    int padded = Product.roundUp(columns, COLUMN_STEP);
    boolean measuring = operands.source == Source.RATIO_AND_DIVERGENCE;
    for (int row = 0; row < bins; row++) {
      float[] data = operands.data;
      int at = (firstBin + row) * shape.frames() + start;
      // Padding reads on into the next row, which is harmless, but the array's end has none.
      if (at + padded > data.length) {
        System.arraycopy(data, at, lastRow, 0, columns);
        data = lastRow;
        at = 0;
      }
      if (measuring) {
        elements.ratioAndDivergence(data, at, values, row * STRIDE, padded, counted, sums);
      } else {
        elements.ratio(data, at, values, row * STRIDE, padded);
      }
    }
    return ArraySteps.drain(sums);
  }

  private PackedMatrix packed(int panel) {
    int group = panel / grid.panelsPerGroup;
    if (packedCall != operands.call || packedGroup != group) {
      packedCall = operands.call;
      packedGroup = group;
      for (int i = 0; i < templates.length; i++) {
        pack(group * templates.length + i, templates[i]);
      }
    }
    return templates[panel % templates.length];
  }

  private void pack(int panel, PackedMatrix into) {
    int lags = shape.lags();
    int firstBin = grid.firstBin(panel);
    for (int row = grid.bins(panel) - 1; row >= 0; row--) {
      into.put(
          row,
          lags,
          operands.templates,
          (firstBin + row) * lags,
          shape.bins() * lags,
          shape.components(),
          lags);
    }
  }
}
