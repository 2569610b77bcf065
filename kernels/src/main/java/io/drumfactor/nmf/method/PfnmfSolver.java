package io.drumfactor.nmf.method;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.nmf.model.Model;

/**
 * Partially fixed NMF (Wu and Lerch): free templates have a sum of 1, and the paper's rule stops
 * it.
 */
public final class PfnmfSolver implements Solver {
  /** An iteration that gains less than this share of all the gain so far is the last. */
  private static final double LEAST_GAIN = 0.001;

  private final Model model;
  private final KlUpdates updates;

  public PfnmfSolver(Model model, DataPasses dataPasses) {
    this.model = model;
    for (int component = 0; component < model.shape().components(); component++) {
      scaleToUnitSum(component);
    }
    updates = new KlUpdates(model, new KlTerm(model, dataPasses.kernels), true, dataPasses);
  }

  @Override
  public double iterate(int index) {
    double loss = updates.update();
    for (int component = 0; component < model.shape().components(); component++) {
      float sum = scaleToUnitSum(component);
      if (sum != 1) {
        model.scaleActivations(component, sum);
      }
    }
    return loss;
  }

  @Override
  public Route route() {
    return updates.route;
  }

  @Override
  public boolean hasSettled(double[] loss, int done) {
    return done > 1 && loss[done - 2] - loss[done - 1] <= LEAST_GAIN * (loss[0] - loss[done - 1]);
  }

  /** Returns the sum that the template had, or 1 if a fixed factor keeps it as it is. */
  private float scaleToUnitSum(int component) {
    if (!model.isFree(component)) {
      return 1;
    }
    int from = component * model.templateSize();
    int to = from + model.templateSize();
    float sum = (float) Rows.sum(model.templates(), from, to);
    Rows.scaleAboveFloor(model.templates(), from, to, 1 / sum);
    return sum;
  }
}
