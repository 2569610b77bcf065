package io.drumfactor.nmf.solver;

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

  /** Below β = 1, only this exponent keeps the descent monotone. */
  Multiplier multiplier(float[] factor, Penalty penalty, Kernels kernels) {
    return new Multiplier(factor, kernels, beta < 1 ? 1 / (2 - beta) : 1, penalty);
  }

  public boolean isPenalised() {
    return !onTemplates.equals(Penalty.NONE) || !onActivations.equals(Penalty.NONE);
  }
}
