package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.nmf.model.Model;

/**
 * Keeps the free values of a fit off zero. Momentum soon drives one to 1e-18, and if it is wanted
 * later, a multiplicative update needs dozens of iterations to bring it back. Meanwhile the loss
 * seems to have settled. So each value is held where it explains a small share of its row or
 * column.
 *
 * <p>Floors cost about their share of the loss. That share therefore follows what the loss has
 * lately gained, and is next to nothing at the end.
 */
final class Floors {
  /** They are found anew after so many iterations. */
  private static final int PERIOD = 4;

  /** The share is this much of the last period's gain, within the two bounds. */
  private static final double OF_GAIN = 0.3;

  private static final double LEAST_SHARE = 3e-4;
  private static final double MOST_SHARE = 0.02;

  final float[] ofTemplates;
  final float[] ofActivations;

  private final Model model;
  private final Workers workers;
  private final double[] rowMeans;
  private final double[] columnMeans;
  private final double sumOfRows;
  private final double sumOfColumns;
  private final double dataSize;
  private final Workers.Task find = (component, worker) -> find(component);
  private double share;
  private double earlierLoss;
  private int iterations;

  Floors(Model model, DataPasses dataPasses, double beta) {
    this.model = model;
    workers = dataPasses.kernels.workers();
    rowMeans = dataPasses.means(true);
    columnMeans = dataPasses.means(false);
    sumOfRows = ArraySteps.total(rowMeans);
    sumOfColumns = ArraySteps.total(columnMeans);
    dataSize = dataPasses.size(beta);
    ofTemplates = new float[model.templates().length];
    ofActivations = new float[model.activations().length];
  }

  /** Takes each iteration's loss. */
  void note(double loss) {
    if (iterations++ % PERIOD == 1 && loss > 0 && dataSize > 0) {
      double gain = earlierLoss == 0 ? 1 : earlierLoss / loss - 1;
      earlierLoss = loss;
      // The closer the fit, the less it takes to disturb it.
      double error = Math.min(1, Math.sqrt(loss / dataSize));
      share =
          error * Math.clamp(OF_GAIN * gain, LEAST_SHARE, MOST_SHARE) / model.shape().components();
      Passes.share(
          workers,
          (long) ofTemplates.length + ofActivations.length,
          model.shape().components(),
          find);
    }
  }

  private void find(int k) {
    int size = model.templateSize(), frames = columnMeans.length, lags = model.shape().lags();
    double ofTemplate = Rows.sum(model.templates(), k * size, (k + 1) * size);
    double ofRow = Rows.sum(model.activations(), k * frames, (k + 1) * frames);
    // Floors stay far under their factor's own level, so that a spare component can die.
    double forTemplate =
        Math.min(share * frames / lags / ofRow, MOST_SHARE * ofTemplate / lags / sumOfRows);
    double forRow =
        Math.min(share * rowMeans.length / ofTemplate, MOST_SHARE * ofRow / sumOfColumns);
    for (int bin = 0, at = k * size; bin < rowMeans.length; bin++) {
      for (int end = at + lags; at < end; at++) {
        ofTemplates[at] = (float) (forTemplate * rowMeans[bin]);
      }
    }
    for (int frame = 0; frame < frames; frame++) {
      ofActivations[k * frames + frame] = (float) (forRow * columnMeans[frame]);
    }
  }
}
