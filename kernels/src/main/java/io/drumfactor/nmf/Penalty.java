package io.drumfactor.nmf;

import io.drumfactor.kernels.array.Ranges;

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

  /** This weight leaves nothing of a factor, and its products still fit a float. */
  public static final double LARGEST = 1e18;

  /** Checks that neither weight is negative. */
  public Penalty {
    Ranges.inRange("an L1 weight", l1, 0, LARGEST);
    Ranges.inRange("an L2 weight", l2, 0, LARGEST);
  }
}
