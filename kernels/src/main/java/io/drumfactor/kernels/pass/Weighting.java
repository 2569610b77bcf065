package io.drumfactor.kernels.pass;

/**
 * The matrices R[N,T] that a pass multiplies, which are its <i>sides</i>. They are made from the
 * data X and the model Y a piece at a time, and never stored.
 *
 * @param masked whether a cell where X is zero is missing
 */
public record Weighting(boolean needsModel, int sides, double beta, boolean masked) {
  /** X as it is. */
  public static final Weighting DATA = new Weighting(false, 1, 2, false);

  /** X / Y. */
  public static final Weighting RATIO = new Weighting(true, 1, 1, false);

  /** X·Y^(β−2), and Y^(β−1). A missing cell is zero in both. */
  public static Weighting of(double beta) {
    return new Weighting(true, 2, beta, true);
  }

  /**
   * Y + weight · (X − Y), which is X with the model in its missing cells. The divergence is that of
   * least squares. Only dense, direct passes have it.
   */
  public static Weighting filled(boolean masked) {
    return new Weighting(true, 1, 2, masked);
  }

  public boolean fills() {
    return needsModel && sides == 1 && beta == 2;
  }
}
