package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;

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

  /** What these options ask for. */
  public static Objective of(Options options, ScaledMatrix matrix) {
    if (!FitOptions.takesAnyLoss(options)) {
      return KL;
    }
    Penalty onTemplates =
        new Penalty(
            matrix.weight(options, FitOptions.L1_TEMPLATES, 0),
            matrix.weight(options, FitOptions.L2_TEMPLATES, 0));
    Penalty onActivations =
        new Penalty(
            matrix.weight(options, FitOptions.L1_ACTIVATIONS, 1),
            matrix.weight(options, FitOptions.L2_ACTIVATIONS, 2));
    boolean holdsScale =
        onTemplates.equals(Penalty.NONE) != onActivations.equals(Penalty.NONE)
            && options.get(FitOptions.METHOD) != Nmf.Method.SPARSE;
    double beta = FitOptions.beta(options);
    boolean competes = options.get(FitOptions.METHOD) == Nmf.Method.NMFD;
    double cross = competes ? options.get(FitOptions.CROSS_ORTHOGONALITY) : 0;
    boolean rough = beta == 2 && (cross > 0 || options.get(FitOptions.ROUGH));
    return new Objective(
        beta, matrix.masked(), rough, onTemplates, onActivations, cross, holdsScale, matrix.unit());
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
