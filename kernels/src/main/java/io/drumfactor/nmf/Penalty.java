package io.drumfactor.nmf;

import io.drumfactor.nmf.method.FitOptions;

/**
 * A penalty on one factor A: l1 · ΣA + ½ · l2 · ΣA². The weights are not scaled by the matrix's
 * size, as scikit-learn's {@code alpha} is.
 *
 * @param l1 makes the factor sparse
 * @param l2 keeps it small
 */
public record Penalty(double l1, double l2) {
  /** Both weights 0. */
  public static final Penalty NONE = new Penalty(0, 0);

  /** Checks that neither weight is negative. */
  public Penalty {
    FitOptions.L1_TEMPLATES.check(l1);
    FitOptions.L2_TEMPLATES.check(l2);
  }
}
