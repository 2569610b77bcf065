package io.drumfactor.kernels.direct;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.ColumnStep;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import org.jspecify.annotations.Nullable;

/** Takes a pass over the data in the tasks of one grid, and merges their sums. */
final class BlockLoop {
  private final TaskGrid grid;
  private final Tiling tiling;
  private final PackedTemplates templates;
  private final PerWorker<RatioBlocks> sides;
  private final Workers workers;
  private final Gains gains;
  private final Gradient[] gradients;
  private final double[] divergences;
  private final Workers.Task pack = (band, worker) -> pack(band);
  private final Workers.Task walk = this::walk;
  private final Workers.Task mergeGains = (chunk, worker) -> mergeGains(chunk);
  private final Workers.Task storeGradient = (band, worker) -> storeGradient(band);

  /** The arguments of the call in progress, where its tasks find them. */
  @SuppressWarnings("NullAway.Init")
  private Pass first, last;

  private @Nullable ColumnStep between;

  BlockLoop(
      TaskGrid grid,
      PackedTemplates templates,
      PerWorker<RatioBlocks> sides,
      MicroKernels microKernels,
      Workers workers) {
    this.grid = grid;
    this.templates = templates;
    this.sides = sides;
    this.workers = workers;
    tiling = grid.tiling();
    ArraySteps steps = new ArraySteps(microKernels.elements());
    gains = new Gains(grid, templates, steps, workers);
    gradients = new Gradient[tiling.shapes.length];
    for (int term = 0; term < gradients.length; term++) {
      gradients[term] = new Gradient(grid, tiling.shapes[term], steps, workers);
    }
    divergences = new double[grid.tasks()];
  }

  /** Whether a block's gains are complete as soon as a task has been over it. */
  boolean finishesBlocks() {
    return !gains.needsMerging();
  }

  void pack(Pass pass) {
    first = pass;
    if (pass.wantsGains()) {
      // Here, before the threads could each make one.
      templates.byDepth();
    }
    Passes.share(workers, 4L * tiling.bins * tiling.depth, tiling.bands, pack);
  }

  /** With a step {@code between} them, each block has both passes. Otherwise they are the same. */
  double run(Pass first, @Nullable ColumnStep between, Pass last) {
    this.first = first;
    this.between = between;
    this.last = last;
    forEachGradient((gradient, side, task) -> gradient.clear(side), 0);
    workers.run(grid.tasks(), walk);
    if (first.wantsGains() && gains.needsMerging()) {
      Passes.share(workers, 8L * grid.groups() * tiling.frames, grid.chunks(), mergeGains);
    }
    if (last.wantsGradient()) {
      Passes.share(workers, 4L * tiling.bins * tiling.depth, tiling.bands, storeGradient);
    }
    return ArraySteps.total(divergences);
  }

  private void pack(int band) {
    templates.pack(first, band);
  }

  private void walk(int task, int worker) {
    int chunk = task / grid.groups();
    double divergence = 0;
    forEachGradient(Gradient::begin, task);
    for (int block = grid.firstBlock(chunk); block < grid.firstBlock(chunk + 1); block++) {
      divergence += visit(first, task, block, worker);
      if (between != null) {
        between.runOn(block * tiling.block, block * tiling.block + tiling.framesIn(block), worker);
        visit(last, task, block, worker);
      }
    }
    forEachGradient(Gradient::end, task);
    divergences[task] = divergence;
  }

  private double visit(Pass pass, int task, int block, int worker) {
    RatioBlocks own = sides.get(worker);
    if (pass.weighting().needsModel()) {
      own.unfold(pass, block);
    }
    for (int term = 0; term < gradients.length; term++) {
      if (pass.terms()[term].gradient().isWanted()) {
        gradients[term].arrange(pass.terms()[term].activations(), block, worker);
      }
    }
    double divergence = 0;
    int firstBand = grid.firstBand(task % grid.groups());
    int bands = grid.firstBand(task % grid.groups() + 1) - firstBand;
    for (int i = 0; i < bands; i++) {
      // The second visit to a block goes backwards, and so begins with what is still in the cache.
      int band = firstBand + (pass.wantsGains() ? i : bands - 1 - i);
      if (pass.model().isWanted()) {
        own.storeModel(band, block, pass.model().sides()[0]);
      } else {
        divergence += own.fill(pass, band, block);
        multiply(pass, task, band, block, worker);
      }
    }
    for (int side = 0; side < pass.terms()[0].gains().sides().length; side++) {
      gains.finish(pass, side, task, block, worker);
    }
    return divergence;
  }

  private void multiply(Pass pass, int task, int band, int block, int worker) {
    RatioBlocks own = sides.get(worker);
    for (int side = 0; side < pass.weighting().sides(); side++) {
      if (pass.wantsGains()) {
        gains.multiply(own, side, band, band > grid.firstBand(task % grid.groups()), block, worker);
      }
      for (int term = 0; term < gradients.length; term++) {
        if (pass.terms()[term].gradient().isWanted()) {
          gradients[term].multiply(own, side, task, band, block, worker);
        }
      }
    }
  }

  private void mergeGains(int chunk) {
    for (int side = 0; side < first.weighting().sides(); side++) {
      gains.merge(first, side, chunk);
    }
  }

  private void storeGradient(int band) {
    for (int term = 0; term < gradients.length; term++) {
      float[][] results = last.terms()[term].gradient().sides();
      for (int side = 0; side < results.length; side++) {
        gradients[term].store(side, band, results[side]);
      }
    }
  }

  private interface OfGradient {
    void apply(Gradient gradient, int side, int task);
  }

  private void forEachGradient(OfGradient step, int task) {
    for (int term = 0; term < gradients.length; term++) {
      for (int side = 0; side < last.terms()[term].gradient().sides().length; side++) {
        step.apply(gradients[term], side, task);
      }
    }
  }
}
