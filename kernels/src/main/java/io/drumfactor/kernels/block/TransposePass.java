package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.COLUMN_STEP;
import static io.drumfactor.kernels.block.Product.ROW_STEP;
import static io.drumfactor.kernels.block.Product.STRIDE;

import io.drumfactor.kernels.Shape;
import java.util.Arrays;

/**
 * The transposed convolution. K rows would fill a tile badly, so each template is cut into segments
 * of a few lags. Each segment is a row of the product, and is then shifted back and added in.
 */
public final class TransposePass extends Pass {
  private final ArraySteps steps;
  private final int segmentLags;
  private final int segments;
  private final int[][] panelRows;
  private final Correlator[] correlators;

  /** Each task's sums, [K][reach + frames of its chunk]. */
  private final float[][] partials;

  /** How far before its block a segment's result can land. */
  private final int reach;

  public TransposePass(Shape shape, Primitives primitives, Operands operands, Panel[] panels) {
    this(
        shape,
        primitives.readsOverlappingRows() ? cheapestSegment(shape) : 1,
        primitives.elements(),
        operands,
        panels);
  }

  private TransposePass(
      Shape shape, int lags, Elements elements, Operands operands, Panel[] panels) {
    super(shape, lags - 1, operands, panels);
    steps = new ArraySteps(elements);
    segmentLags = lags;
    segments = Math.ceilDiv(shape.lags(), lags);
    reach = (segments - 1) * lags;
    panelRows =
        PackedMatrix.rowStarts(grid.mostPanelBins() * lags, j -> j / lags * STRIDE + j % lags);
    partials = new float[grid.tasks()][];
    for (int task = 0; task < partials.length; task++) {
      partials[task] = new float[shape.components() * partialStride(task % grid.chunks)];
    }
    correlators = new Correlator[panels.length];
    for (int worker = 0; worker < correlators.length; worker++) {
      correlators[worker] = new Correlator();
    }
  }

  /** Short segments cost more shifting; long ones waste more on padding and on the halo. */
  private static int cheapestSegment(Shape shape) {
    int cheapest = 1;
    double least = Double.MAX_VALUE;
    for (int lags = 1; lags <= Math.min(shape.lags(), COLUMN_STEP); lags++) {
      int rows = Product.roundUp(shape.components() * Math.ceilDiv(shape.lags(), lags), ROW_STEP);
      double shifting = 3.0 / Math.min(shape.bins(), 64) + 8.0 / shape.bins();
      double model = (double) shape.components() * shape.lags();
      double cost = (model + rows * (lags + shifting)) / (BLOCK - lags + 1);
      if (cost < least) {
        least = cost;
        cheapest = lags;
      }
    }
    return cheapest;
  }

  private int partialStride(int chunk) {
    return reach + grid.firstFrame(chunk + 1) - grid.firstFrame(chunk);
  }

  @Override
  Consumer consumer(int worker) {
    return correlators[worker];
  }

  @Override
  int mergeParts() {
    return shape.components();
  }

  @Override
  long mergeSize() {
    return (long) grid.groups * shape.activationsSize();
  }

  @Override
  void merge(int component) {
    int row = component * shape.frames();
    Arrays.fill(operands.result, row, row + shape.frames(), 0);
    for (int task = 0; task < partials.length; task++) {
      int chunk = task % grid.chunks;
      int stride = partialStride(chunk);
      int first = grid.firstFrame(chunk) - reach;
      int early = Math.max(0, -first);
      steps.add(
          partials[task],
          component * stride + early,
          operands.result,
          row + first + early,
          stride - early);
    }
  }

  private final class Correlator extends Consumer {
    private final int rows = shape.components() * segments;
    private final float[] sums = new float[Product.roundUp(rows, ROW_STEP) * STRIDE];
    private final PackedMatrix[] templates = new PackedMatrix[grid.panelsPerGroup];
    private long packedCall;
    private int packedGroup;

    Correlator() {
      for (int i = 0; i < templates.length; i++) {
        templates[i] = new PackedMatrix(rows, grid.mostPanelBins() * segmentLags);
      }
    }

    @Override
    void beginBlock(Panel panel) {
      int group = at.task / grid.chunks;
      if (packedCall != operands.call || packedGroup != group) {
        packedCall = operands.call;
        packedGroup = group;
        for (int i = 0; i < templates.length; i++) {
          pack(group * templates.length + i, templates[i]);
        }
      }
      if (at.start == grid.firstFrame(at.chunk)) {
        Arrays.fill(partials[at.task], 0);
      }
    }

    /** The lags that pad the last segment are never written, and so stay zero. */
    private void pack(int panel, PackedMatrix into) {
      int lags = shape.lags();
      for (int row = 0; row < rows; row++) {
        int lag = row % segments * segmentLags;
        int from = (row / segments * shape.bins() + grid.firstBin(panel)) * lags + lag;
        into.put(
            row,
            segmentLags,
            operands.templates,
            from,
            lags,
            grid.bins(panel),
            Math.min(segmentLags, lags - lag));
      }
    }

    @Override
    void consume(Panel panel, int index) {
      int bins = grid.bins(index);
      if (at.columns < at.frames + segmentLags - 1) {
        panel.clearFrom(at.columns, bins);
      }
      int place = index % templates.length;
      templates[place].multiply(
          panel.product,
          rows,
          at.frames,
          bins * segmentLags,
          panel.values,
          panelRows,
          place > 0,
          sums);
    }

    @Override
    void endBlock() {
      int stride = partialStride(at.chunk);
      int offset = reach + at.start - grid.firstFrame(at.chunk);
      for (int row = 0; row < rows; row++) {
        int to = row / segments * stride + offset - row % segments * segmentLags;
        steps.add(sums, row * STRIDE, partials[at.task], to, at.frames);
      }
    }
  }
}
