package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Penalty;

/**
 * What {@link NmfdSolver} lowers, at the scale at which it works.
 *
 * @param masked whether a zero in the model's data is a missing cell
 */
public record Objective(double beta, boolean masked, Penalty onTemplates, Penalty onActivations) {
  public static final Objective KL = new Objective(1, false, Penalty.NONE, Penalty.NONE);

  /** Whether these need the general updates, which take data that is masked. */
  public static boolean needsMask(double beta, boolean anyMissing, Shape shape) {
    return anyMissing || !(beta == 1 || (beta == 2 && shape.lags() == 1));
  }

  Descent descent(
      Model model,
      Multiplier ofActivations,
      Multiplier ofTemplates,
      boolean measured,
      Kernels kernels) {
    if (masked) {
      return new BetaUpdates(model, kernels, beta, ofActivations, ofTemplates);
    } else if (beta == 2) {
      return new EuclideanUpdates(model, kernels, ofActivations, ofTemplates);
    }
    KlTerm term = new KlTerm(model, ofActivations, ofTemplates, kernels.workers());
    return new KlUpdates(model, term, measured, kernels);
  }

  /** Below β = 1, only this exponent keeps the descent monotone. */
  Multiplier multiplier(Penalty penalty, Kernels kernels) {
    return new Multiplier(kernels, beta < 1 ? 1 / (2 - beta) : 1, penalty.l1(), penalty.l2());
  }

  public boolean isPenalised() {
    return !onTemplates.equals(Penalty.NONE) || !onActivations.equals(Penalty.NONE);
  }
}
