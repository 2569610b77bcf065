package io.drumfactor.nmf.solver;

import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Observations;

/**
 * What a solver lowers, at the scale at which it works.
 *
 * @param masked whether a zero in the model's data is a missing cell
 * @param rough whether faint results may keep an FFT's errors, which least squares hardly feels
 * @param holdsScale whether only one factor has a penalty, and the other counts as having a norm of
 *     1
 * @param unit what the caller's matrix, and so its activations, were divided by
 */
public record Objective(
    double beta,
    boolean masked,
    boolean rough,
    Penalty onTemplates,
    Penalty onActivations,
    double crossWeight,
    boolean holdsScale,
    double unit) {
  public static final Objective KL = unpenalised(1, false);

  public static Objective unpenalised(double beta, boolean masked) {
    return new Objective(beta, masked, false, Penalty.NONE, Penalty.NONE, 0, false, 1);
  }

  /** The divergence of a scaled matrix, with penalties at its scale. */
  public static Objective of(ScaledMatrix matrix, Penalty onTemplates, Penalty onActivations) {
    boolean holdsScale = onTemplates.equals(Penalty.NONE) != onActivations.equals(Penalty.NONE);
    return new Objective(
        matrix.beta(),
        matrix.masked(),
        false,
        onTemplates,
        onActivations,
        0,
        holdsScale,
        matrix.unit());
  }

  /** The same with a cross-orthogonality penalty, under which least squares is always rough. */
  public Objective competing(double weight, boolean mayBeRough) {
    boolean rougher = beta == 2 && (weight > 0 || mayBeRough);
    return new Objective(
        beta, masked, rougher, onTemplates, onActivations, weight, holdsScale, unit);
  }

  /** The same for a solver that holds the templates' scale in its own way. */
  public Objective holdingNoScale() {
    return new Objective(beta, masked, rough, onTemplates, onActivations, crossWeight, false, unit);
  }

  /** Whether these need the general updates, which take dense data that is masked. */
  public static boolean needsMask(double beta, Observations matrix, int lags) {
    boolean byGrams = beta == 2 && (lags == 1 || matrix.sparse() != null);
    return matrix.isUneven() || !(beta == 1 || byGrams);
  }

  public boolean isPenalised() {
    return !onTemplates.equals(Penalty.NONE) || !onActivations.equals(Penalty.NONE);
  }
}
