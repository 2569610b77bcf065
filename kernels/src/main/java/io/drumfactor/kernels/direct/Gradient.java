package io.drumfactor.kernels.direct;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product.Epilogue;
import java.util.Arrays;

/**
 * One term's template gradient. The K·L activations that meet one frame of the ratio go along the
 * lanes, so no lanes need summing.
 */
final class Gradient {
  private final TaskGrid grid;
  private final Tiling tiling;
  private final Shape shape;

  private final int depth;

  /**
   * The activations of a block and the lags before it, as [frame][K]. The K·L values from each
   * frame on are a row of the right operand, so its rows overlap and nothing is unfolded.
   */
  private final PerWorker<Panel> byFrame;

  /** The sums of each side and group, [bin][depth]. */
  private final SumTree[][] trees;

  /** Those of each side and task, while it runs. */
  private final Panel[][] partials;

  Gradient(TaskGrid grid, Shape shape, ArraySteps steps, Workers workers) {
    this.grid = grid;
    this.shape = shape;

    tiling = grid.tiling();
    depth = shape.components() * shape.lags();
    int rows = tiling.block + shape.lags();
    byFrame =
        new PerWorker<>(
            workers,
            () ->
                shape.lags() == 1
                    ? Panel.of(rows, roundUp(depth, Buffers.LINE) | Buffers.LINE)
                    : Panel.of(rows + Buffers.LINE, shape.components()));
    partials = new Panel[2][grid.tasks()];
    trees = new SumTree[2][grid.groups()];
    for (int i = 0; i < 2 * grid.groups(); i++) {
      int bins = (grid.firstBand(i / 2 + 1) - grid.firstBand(i / 2)) * tiling.band;
      trees[i % 2][i / 2] = new SumTree(grid.chunks(), bins, roundUp(depth, Buffers.LINE), steps);
    }
  }

  void clear(int side) {
    for (SumTree tree : trees[side]) {
      tree.clear();
    }
  }

  void begin(int side, int task) {
    partials[side][task] = trees[side][task % grid.groups()].take();
  }

  void end(int side, int task) {
    trees[side][task % grid.groups()].add(task / grid.groups(), partials[side][task]);
  }

  /** Reads a block's activations. */
  void arrange(float[] activations, int block, int worker) {
    Panel out = byFrame.get(worker);
    int first = block * tiling.block - (shape.lags() - 1);
    int early = Math.max(0, -first);
    int count = tiling.framesIn(block) + shape.lags() - 1 - early;
    Arrays.fill(out.values(), ORIGIN, out.at(early, 0), 0);
    for (int k = 0; k < shape.components(); k++) {
      int from = k * tiling.frames + first + early;
      Rows.copy(activations, from, 1, out.values(), out.at(early, k), out.stride(), count);
    }
  }

  /** Adds one side of a piece to its task's sums, which the first block begins. */
  void multiply(RatioBlocks sides, int side, int task, int band, int block, int worker) {
    int group = task % grid.groups();
    Panel sums = partials[side][task];
    int at = sums.at((band - grid.firstBand(group)) * tiling.band, 0);
    boolean adds = block > grid.firstBlock(task / grid.groups());
    int bins = tiling.binsIn(band);
    int frames = tiling.framesIn(block);
    float[] a = sides.panels[side].values();
    Panel b = byFrame.get(worker);
    sides.product.multiply(
        bins,
        depth,
        frames,
        a,
        sides.at,
        b,
        ORIGIN,
        adds,
        sums,
        at,
        Epilogue.STORE,
        sums.values(),
        at);
  }

  /** Writes one band of the result. */
  void store(int side, int band, float[] result) {
    int group = 0;
    while (grid.firstBand(group + 1) <= band) {
      group++;
    }
    Panel sums = trees[side][group].total();
    int at = sums.at((band - grid.firstBand(group)) * tiling.band, 0);
    int lags = shape.lags();
    for (int lag = lags - 1; lag >= 0; lag--) {
      for (int k = 0; k < shape.components(); k++, at++) {
        int to = (k * tiling.bins + band * tiling.band) * lags + lag;
        Rows.copy(sums.values(), at, sums.stride(), result, to, lags, tiling.binsIn(band));
      }
    }
  }
}
