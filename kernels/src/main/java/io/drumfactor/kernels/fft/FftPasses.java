package io.drumfactor.kernels.fft;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.simd.WarmUp;
import org.jspecify.annotations.Nullable;

/** The products by overlap-save FFTs, with bins along the lanes. Needs the SIMD backend. */
public final class FftPasses extends Passes {
  private final Workers workers;
  private final Layout layout;
  private final FactorSpectra spectra;
  private final PerWorker<FftBlock> blocks;
  private final Workers.Task storeModel = this::storeModel;
  private Target model = Target.NONE;
  private @Nullable TransposePass transposePass;
  private @Nullable GradientPass gradientPass;

  public FftPasses(Shape shape, Workers workers) {
    this.workers = workers;
    Layout cuts = new Layout(shape, FftCost.size(shape));
    FactorSpectra ofFactors = new FactorSpectra(cuts, workers);
    layout = cuts;
    spectra = ofFactors;
    blocks = new PerWorker<>(workers, () -> new FftBlock(cuts, ofFactors));
    WarmUp.await();
  }

  /** About the floats that passes at this shape keep, without a copy of the data. */
  public static double scratch(Shape shape, int threads) {
    Layout layout = new Layout(shape, FftCost.size(shape));
    double spectra = (double) shape.components() * layout.length * (layout.groups + 3.0 * threads);
    double rows = (double) layout.blocks * shape.components() * layout.size;
    return spectra
        + rows * (3 + TransposePass.ranges(layout))
        + (1.0 + GradientPass.chunks(layout)) * shape.templatesSize();
  }

  @Override
  public Data hold(float[] values) {
    float[] tiles = roomForCopy(layout.tileAt(layout.groups, 0));
    if (tiles != null) {
      workers.run(
          layout.groups * layout.blocks,
          (task, worker) -> {
            int group = task / layout.blocks;
            int block = task % layout.blocks;
            layout.cut(values, group, block, tiles, (int) layout.tileAt(group, block));
          });
    }
    return new Data(values, tiles);
  }

  @Override
  public double run(Pass pass) {
    spectra.prepare(pass);
    int sides = pass.weighting().sides();
    model = pass.model();
    if (model.isWanted()) {
      workers.run(layout.groups * layout.blocks, storeModel);
    }
    if (pass.wantsGradient()) {
      if (gradientPass == null || gradientPass.sides != sides) {
        gradientPass = new GradientPass(layout, sides, spectra, blocks, workers);
      }
      gradientPass.run(pass);
    }
    if (!pass.wantsGains()) {
      return 0;
    } else if (transposePass == null || transposePass.sides != sides) {
      transposePass = new TransposePass(layout, sides, spectra, blocks, workers);
    }
    return transposePass.run(pass);
  }

  private void storeModel(int task, int worker) {
    blocks.get(worker).storeModel(model, task / layout.blocks, task % layout.blocks);
  }
}
