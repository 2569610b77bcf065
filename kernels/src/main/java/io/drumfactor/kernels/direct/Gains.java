package io.drumfactor.kernels.direct;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.product.Panel;
import java.util.Arrays;

/**
 * The transposed convolution. A block's product has a row for each lag of each component, which is
 * then shifted back by its lag and added in.
 */
final class Gains {
  private final TaskGrid grid;
  private final Tiling tiling;
  private final PackedTemplates templates;
  private final ArraySteps steps;

  /** Each side's [depth][block]. */
  private final PerWorker<Panel[]> byLag;

  /** Each task's sums, [side][component of any term][reach + frames of its chunk]. */
  private final float[][][] partials;

  private final int components;

  Gains(TaskGrid grid, PackedTemplates templates, ArraySteps steps, Workers workers) {
    this.grid = grid;
    this.templates = templates;
    this.steps = steps;
    tiling = grid.tiling();
    byLag = new PerWorker<>(workers, () -> new Panel[2]);
    partials = new float[grid.tasks()][2][];
    components = Arrays.stream(tiling.shapes).mapToInt(Shape::components).sum();
  }

  /** With one lag and one group, a block's product is its whole result. */
  boolean needsMerging() {
    return tiling.reach > 0 || grid.groups() > 1;
  }

  /** Adds one side of a piece to its block's product, which the first band of a group begins. */
  void multiply(RatioBlocks sides, int side, int band, boolean adds, int block, int worker) {
    Panel[] sums = byLag.get(worker);
    if (sums[side] == null) {
      sums[side] = Panel.padded(tiling.depth, tiling.block);
    }
    int frames = tiling.framesIn(block);
    int bins = tiling.binsIn(band);
    Panel b = sides.panels[side];
    templates
        .byDepth()
        .multiply(sides.product, band, tiling.depth, frames, bins, b, sides.at, adds, sums[side]);
  }

  /** Puts a block's product into the result, or else adds it to its task's sums. */
  void finish(Pass pass, int side, int task, int block, int worker) {
    Panel rows = byLag.get(worker)[side];
    int frames = tiling.framesIn(block);
    int stride = stride(task / grid.groups());
    int offset = block * tiling.block - grid.firstFrame(task / grid.groups());
    if (needsMerging() && partials[task][side] == null) {
      partials[task][side] = new float[components * stride];
    } else if (needsMerging() && offset == 0) {
      Arrays.fill(partials[task][side], 0);
    }
    int from = ORIGIN;
    int first = tiling.reach + offset;
    for (int term = 0; term < tiling.shapes.length; term++) {
      float[] result = pass.terms()[term].gains().sides()[side];
      Shape shape = tiling.shapes[term];
      for (int lag = shape.lags() - 1; lag >= 0; lag--) {
        for (int k = 0; k < shape.components(); k++, from += rows.stride()) {
          if (needsMerging()) {
            steps.add(rows.values(), from, partials[task][side], first + k * stride - lag, frames);
          } else {
            System.arraycopy(
                rows.values(), from, result, k * tiling.frames + block * tiling.block, frames);
          }
        }
      }
      first += shape.components() * stride;
    }
  }

  /** Writes a chunk's frames, from its own tasks and the later ones that reach back into it. */
  void merge(Pass pass, int side, int chunk) {
    int first = grid.firstFrame(chunk);
    int end = grid.firstFrame(chunk + 1);
    int component = 0;
    for (int term = 0; term < tiling.shapes.length; term++) {
      float[] result = pass.terms()[term].gains().sides()[side];
      for (int row = 0; row < result.length; row += tiling.frames, component++) {
        Arrays.fill(result, row + first, row + end, 0);
        for (int task = chunk * grid.groups(); task < grid.tasks(); task++) {
          int start = grid.firstFrame(task / grid.groups()) - tiling.reach;
          int from = Math.max(first, start);
          if (from >= end) {
            break;
          }
          int at = component * stride(task / grid.groups()) + from - start;
          steps.add(partials[task][side], at, result, row + from, end - from);
        }
      }
    }
  }

  private int stride(int chunk) {
    return tiling.reach + grid.firstFrame(chunk + 1) - grid.firstFrame(chunk);
  }
}
