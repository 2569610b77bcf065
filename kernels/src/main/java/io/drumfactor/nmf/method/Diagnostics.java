package io.drumfactor.nmf.method;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Residuals;
import io.drumfactor.nmf.solver.DataPasses;
import java.util.BitSet;

/**
 * What a fit can be judged by.
 *
 * @param powers the share of ‖X‖² that each component's part alone explains, and at least 0
 * @param dead the components whose part is nothing beside the data
 * @param faint whether the whole model is far too small for the data
 */
public record Diagnostics(Residuals residuals, double[] powers, BitSet dead, boolean faint) {
  /** A part with under this share of the data's energy is nothing. */
  private static final double DEAD = 1e-10;

  /** {@code given} is the caller's matrix, which is {@code unit} times that of the passes. */
  static Diagnostics of(Model model, DataPasses dataPasses, Observations given, double unit) {
    Residuals residuals =
        given.sparse() == null
            ? Residuals.of(model, given, unit, dataPasses.kernels)
            : dataPasses.sparseResiduals(model, given, unit);
    DataPasses whole = given.missing().isEmpty() ? dataPasses : completed(model, dataPasses);
    float[] overlaps = new float[model.activations().length];
    whole.overlaps(model.templates(), overlaps);
    double energy = whole.energy();
    int frames = model.shape().frames();
    double[] shared = new double[model.shape().components()];
    double[] own = new double[shared.length];
    model.forEachTemplate(
        dataPasses.kernels.workers(),
        (k, worker) -> {
          shared[k] = Rows.dot(overlaps, k * frames, model.activations(), k * frames, frames);
          own[k] = energyOfPart(model, k);
        });
    double[] powers = new double[own.length];
    BitSet dead = new BitSet();
    for (int k = 0; energy > 0 && k < own.length; k++) {
      powers[k] = Math.max(0, 2 * shared[k] - own[k]) / energy;
      dead.set(k, own[k] <= DEAD * energy);
    }
    boolean faint =
        residuals.relative() > 0.9 && 10 * ArraySteps.total(own) < ArraySteps.total(shared);
    return new Diagnostics(residuals, powers, dead, faint);
  }

  /** The data, with the model in its missing cells. */
  private static DataPasses completed(Model model, DataPasses dataPasses) {
    float[] values = model.stretch(0, model.shape().frames(), dataPasses.kernels);
    for (int i = 0; i < values.length; i++) {
      values[i] = dataPasses.matrix.missing().get(i) ? values[i] : model.data()[i];
    }
    return DataPasses.of(
        new Model(model.shape(), values, model.templates(), model.activations()),
        dataPasses.kernels);
  }

  /** ‖Y_k‖², as the sum over each pair of lags of what W and H have in common at them. */
  private static double energyOfPart(Model model, int k) {
    int bins = model.shape().bins(), frames = model.shape().frames(), lags = model.shape().lags();
    float[] byLag = new float[bins * lags];
    for (int lag = 0; lag < lags; lag++) {
      Rows.copy(model.templates(), k * bins * lags + lag, lags, byLag, lag * bins, 1, bins);
    }
    float[] h = model.activations();
    int row = k * frames;
    double energy = 0;
    for (int gap = 0; gap < lags; gap++) {
      double ofRow = Rows.dot(h, row, h, row + gap, Math.max(0, frames - lags));
      for (int lag = lags - 1; lag >= gap; lag--) {
        int frame = frames - 1 - lag;
        ofRow += frame < 0 ? 0 : (double) h[row + frame] * h[row + frame + gap];
        double ofTemplate = Rows.dot(byLag, lag * bins, byLag, (lag - gap) * bins, bins);
        energy += (gap == 0 ? 1 : 2) * ofRow * ofTemplate;
      }
    }
    return energy;
  }
}
