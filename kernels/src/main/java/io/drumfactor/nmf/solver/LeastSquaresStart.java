package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * A start for other losses and for missing cells, from a short least-squares fit. Rows and columns
 * are first scaled so that squared errors weigh about as the divergence does: for KL, as in
 * Pearson's χ². HALS then parts the components in a few iterations. Multiplicative updates would
 * first spend dozens on a plateau, where all components are alike and the loss hardly falls.
 */
public final class LeastSquaresStart {
  private static final int MOST_ITERATIONS = 40;

  /** Where missing cells are guessed, more would only fit the guesses. */
  private static final int GUESSED_ITERATIONS = 8;

  private static final double TOLERANCE = 0.03;

  /**
   * In a mostly empty matrix, a line with a few cells would weigh too much. So every mean gains
   * this share of the whole one for each zero that there is to a non-zero.
   */
  private static final double SHRINKAGE = 0.3;

  /**
   * No multiplicative update can leave a zero, so each value gains up to this share of its factor's
   * mean.
   */
  private static final double MOST_LIFT = 0.1;

  private static final double LEAST_LIFT = 1e-3;

  private final int iterations;
  private final DataPasses scaled;
  private final double[] ofRows;
  private final double[] ofColumns;

  public LeastSquaresStart(DataPasses given, Shape shape, double beta) {
    Observations matrix = given.matrix;
    iterations = matrix.missing().isEmpty() ? MOST_ITERATIONS : GUESSED_ITERATIONS;
    double cells = (double) matrix.rows() * matrix.columns() - matrix.missing().cardinality();
    int filled = 0;
    for (float value : matrix.values()) {
      filled += value > Elements.MODEL_FLOOR ? 1 : 0;
    }
    double shrinkage = SHRINKAGE * (cells / Math.max(filled, 1) - 1);
    double[] rowMeans = given.means(true), columnMeans = given.means(false);
    ofRows = gains(rowMeans, shrinkage, beta);
    ofColumns = gains(columnMeans, shrinkage, beta);
    float[] weights = matrix.weights();
    if (weights != null) {
      // As much of the weights as goes by row and by column can be scaled into the matrix.
      Observations ofWeights = matrix.with(weights, null);
      double[] inverse = weigh(ofRows, ofWeights.means(true));
      weigh(
          ofColumns,
          ofWeights
              .scaled(inverse, DoubleStream.generate(() -> 1).limit(matrix.columns()).toArray())
              .means(false));
    }
    Observations cellsScaled = matrix.scaled(ofRows, ofColumns);
    if (matrix.isUneven()) {
      // A missing cell is taken as its row and its column suggest.
      double mean = Math.max(ArraySteps.total(rowMeans) / rowMeans.length, Double.MIN_NORMAL);
      float[] values = cellsScaled.values();
      int columns = matrix.columns();
      matrix.missing().stream()
          .forEach(
              i -> {
                int row = i / columns, column = i % columns;
                values[i] =
                    (float)
                        (rowMeans[row]
                            * ofRows[row]
                            * columnMeans[column]
                            * ofColumns[column]
                            / mean);
              });
      cellsScaled = Observations.dense(values, matrix.rows(), columns, new BitSet());
    }
    scaled = new DataPasses(cellsScaled, shape, given.kernels);
  }

  /** Multiplies each gain by the root of its line's weight, and returns the weights' inverses. */
  private static double[] weigh(double[] gains, double[] weights) {
    double[] inverse = Arrays.stream(weights).map(weight -> weight > 0 ? 1 / weight : 1).toArray();
    Arrays.setAll(gains, line -> gains[line] / Math.sqrt(inverse[line]));
    return inverse;
  }

  /** The variance of a cell goes with its mean to the power 2 − β. */
  private static double[] gains(double[] means, double shrinkage, double beta) {
    double usual = ArraySteps.total(means) / means.length;
    double[] gains = new double[means.length];
    Arrays.setAll(
        gains,
        line ->
            usual > 0
                ? Math.pow(
                    Math.max(means[line] / usual + shrinkage, 1e-6) / (1 + shrinkage), beta / 2 - 1)
                : 1);
    return gains;
  }

  /**
   * Sets all of a model with no fixed factor, {@code bySvd} or else from the random values that it
   * holds.
   */
  public void start(Model model, boolean bySvd, RandomGenerator random) {
    Model inner =
        new Model(model.shape(), scaled.matrix.values(), model.templates(), model.activations());
    if (bySvd) {
      Nndsvd.start(inner, scaled, random);
    } else {
      inner.matchLevel(scaled.kernels.workers());
    }
    HalsSolver solver = new HalsSolver(inner, scaled, Objective.unpenalised(2, false));
    double[] loss = solver.solve(iterations, TOLERANCE, share -> {});
    double error = Math.sqrt(2 * loss[loss.length - 1] / (scaled.energy() + Double.MIN_NORMAL));
    double lift = Math.clamp(MOST_LIFT * error, LEAST_LIFT, MOST_LIFT);
    model.forEachTemplate(
        scaled.kernels.workers(),
        (k, worker) -> {
          unscale(model.templates(), k, ofRows, lift);
          unscale(model.activations(), k, ofColumns, lift);
          model.scaleActivations(k, model.normaliseTemplate(k));
        });
  }

  private static void unscale(float[] factor, int k, double[] gains, double lift) {
    int from = k * gains.length;
    double least = lift * Rows.sum(factor, from, from + gains.length) / gains.length + Rows.FLOOR;
    for (int line = 0; line < gains.length; line++) {
      factor[from + line] = (float) ((factor[from + line] + least) / gains[line]);
    }
  }
}
