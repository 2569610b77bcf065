package io.drumfactor.kernels.direct;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.ColumnStep;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.product.Blocking;
import io.drumfactor.kernels.product.Product;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The passes as matrix products with the unfolded activations, on any backend. */
public final class DirectPasses extends Passes {
  private final Workers workers;
  private final Tiling tiling;

  private final BlockLoop plain;
  private final BlockLoop withGradient;

  public DirectPasses(List<Shape> shapes, MicroKernels microKernels, Workers workers) {
    this.workers = workers;
    Tiling pieces = new Tiling(shapes, microKernels.blocking());
    PackedTemplates packed = new PackedTemplates(pieces);
    PerWorker<RatioBlocks> sides =
        new PerWorker<>(workers, () -> new RatioBlocks(pieces, packed, microKernels));
    tiling = pieces;
    plain =
        new BlockLoop(
            TaskGrid.of(tiling, microKernels.blocking(), false),
            packed,
            sides,
            microKernels,
            workers);
    withGradient =
        new BlockLoop(
            TaskGrid.of(tiling, microKernels.blocking(), true),
            packed,
            sides,
            microKernels,
            workers);
  }

  /** About the floats that passes at this shape keep, without a copy of the data. */
  public static double scratch(Shape shape, Blocking blocking, int threads) {
    Tiling tiling = new Tiling(List.of(shape), blocking);
    double gradients = TaskGrid.of(tiling, blocking, true).chunks() * (tiling.depth + 16.0);
    return shape.bins() * (2.0 * tiling.depth + gradients)
        + (double) TaskGrid.of(tiling, blocking, false).groups() * shape.activationsSize()
        + threads * 3.0 * (tiling.depth + tiling.band) * tiling.block;
  }

  @Override
  public Data hold(float[] values) {
    float[] tiles =
        roomForCopy(tiling.pieceAt(0, tiling.blocks) + (long) Product.MORE_ROWS * tiling.stride);
    if (tiles != null) {
      workers.run(
          tiling.blocks,
          (block, worker) -> {
            for (int band = 0; band < tiling.bands; band++) {
              tiling.cut(values, band, block, tiles, (int) tiling.pieceAt(band, block));
            }
          });
    }
    return new Data(values, tiles);
  }

  @Override
  public double run(Pass pass) {
    BlockLoop walk = pass.wantsGradient() ? withGradient : plain;
    walk.pack(pass);
    return walk.run(pass, null, pass);
  }

  /** Where it can, a block at a time, so that the data comes from memory once. */
  @Override
  public double alternate(Pass ofGains, ColumnStep update, @Nullable Pass ofGradient) {
    if (ofGradient == null) {
      return super.alternate(ofGains, update, null);
    }
    plain.pack(ofGains);
    if (withGradient.finishesBlocks()) {
      return withGradient.run(ofGains, update, ofGradient);
    }
    double divergence = plain.run(ofGains, null, ofGains);
    update.run();
    withGradient.run(ofGradient, null, ofGradient);
    return divergence;
  }
}
