package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.UnfitMatrixException;

/**
 * A matrix as the solvers want it. It is a copy only where it differs from the caller's.
 *
 * @param unit what the values were divided by
 * @param masked whether a missing cell is zero, and every other at least the model's floor
 * @param heaviest what the weights were divided by
 */
public record ScaledMatrix(
    Observations cells, double unit, boolean masked, double heaviest, double beta) {
  /** The kernels' floors suit data that peaks between these. */
  private static final float LOWEST_PEAK = 1e-4f;

  private static final float HIGHEST_PEAK = 1e6f;

  /** A matrix whose peak is this near to 1 counts as normalised already. */
  private static final float NEARLY_ONE = 0.002f;

  /**
   * With {@code byPeak} it is divided by its very peak, and otherwise by a power of two if need be.
   */
  public static ScaledMatrix of(Observations given, int lags, double beta, boolean byPeak) {
    boolean masked = Objective.needsMask(beta, given, lags);
    if (masked && given.sparse() != null) {
      throw new IllegalArgumentException(
          "a sparse matrix takes a beta of 1 or 2. Others need toDense(), which would take "
              + Math.ceilDiv((long) Float.BYTES * given.rows() * given.columns(), 1 << 20)
              + " MB");
    }
    // The unit shapes a random start, so a sparse matrix takes that of its dense copy.
    boolean nearOne = masked || (lags > 1 && beta == 2);
    double unit = unit(given.peak(), nearOne, byPeak);
    if (unit == 1 && !masked) {
      return new ScaledMatrix(given, 1, false, 1, beta);
    }
    float[] values = new float[given.values().length];
    float floor = masked ? Elements.MODEL_FLOOR : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = given.missing().get(i) ? 0 : Math.max((float) (given.values()[i] / unit), floor);
    }
    float[] weights = given.weights();
    double heaviest = 1;
    if (weights != null) {
      weights = weights.clone();
      heaviest = Math.max(Rows.peak(weights, 0, weights.length), Float.MIN_NORMAL);
      Rows.scaleAboveFloor(weights, 0, weights.length, (float) (1 / heaviest));
    }
    return new ScaledMatrix(given.with(values, weights), unit, masked, heaviest, beta);
  }

  /** The matrix itself, or a copy near a peak of 1 where its squares might not fit a float. */
  public static Observations modest(Observations given) {
    float peak = given.peak();
    double unit = peak < Float.MIN_NORMAL ? 1 : unitIfExtreme(peak);
    if (unit == 1) {
      return given;
    }
    float[] scaled = given.values().clone();
    Rows.map(scaled, (float) (1 / unit), 0);
    return given.with(scaled, given.weights());
  }

  /** What a loss is multiplied by, to be that of the caller's matrix. */
  public double lossUnit() {
    return heaviest * Math.pow(unit, beta);
  }

  /** A penalty's weight at this scale, where it goes with this power of H. */
  public double weight(double given, int power) {
    double weight = given * Math.pow(unit, power) / lossUnit();
    return Math.min(weight, Penalty.LARGEST);
  }

  private static double unit(float peak, boolean nearOne, boolean byPeak) {
    if (peak == 0) {
      return 1;
    } else if (peak < Float.MIN_NORMAL) {
      throw new UnfitMatrixException(
          "the largest entry is "
              + peak
              + ", where float32 has too few digits; scale the matrix up");
    } else if (byPeak) {
      return Math.abs(peak - 1) <= NEARLY_ONE ? 1 : peak;
    }
    return nearOne ? Math.scalb(1.0, Math.getExponent(peak)) : unitIfExtreme(peak);
  }

  /** A power of two changes no digit, and is undone exactly. */
  public static double unitIfExtreme(float peak) {
    return peak > HIGHEST_PEAK || peak < LOWEST_PEAK ? Math.scalb(1.0, Math.getExponent(peak)) : 1;
  }
}
