package io.drumfactor.kernels.pass;

/**
 * The matrices R[N,T] that a pass multiplies, which are its <i>sides</i>. They are made from the
 * data X and the model Y a piece at a time, and never stored.
 */
public record Weighting(boolean needsModel, int sides, double beta) {
  /** X as it is. */
  public static final Weighting DATA = new Weighting(false, 1, 2);

  /** X / Y. */
  public static final Weighting RATIO = new Weighting(true, 1, 1);

  /** X − Y, whose divergence is half the sum of its squares. Only dense, direct passes have it. */
  public static final Weighting RESIDUAL = new Weighting(true, 1, 2);

  /** X·Y^(β−2), and Y^(β−1). A cell where X is zero is missing from both. */
  public static Weighting of(double beta) {
    return new Weighting(true, 2, beta);
  }

  public boolean isResidual() {
    return needsModel && sides == 1 && beta == 2;
  }
}
