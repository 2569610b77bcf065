package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.method.FitMethod;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Chooses an L2 penalty on both factors by the cells that it predicts. Where most cells are
 * missing, a row with few known ones can otherwise be fitted exactly, and predicted wildly.
 *
 * @param weight of the penalty on each factor, which may be 0
 * @param evidence a line for a reader
 */
public record PenaltySearch(double weight, String evidence) {
  /** One in so many of the known cells is held out. */
  private static final int HELD_OUT = 6;

  /** Fewer held-out cells than this tell nothing. */
  private static final int FEWEST_CELLS = 5;

  /** The first weight, as a share of the one that would leave nothing of the model. */
  private static final double STRONGEST = 1.0 / 8;

  /** The first trial has no penalty. After it, each weight is half the one before. */
  private static final int MOST_WEIGHTS = 12;

  /** The search ends after so many weights that did no better than the one before. */
  private static final int PATIENCE = 2;

  /** Whether more than half the cells are missing, and enough are left to hold some out. */
  public static boolean isNeeded(Observations matrix) {
    int missing = matrix.missing().cardinality(), known = matrix.values().length - missing;
    return missing > known && known >= HELD_OUT * FEWEST_CELLS;
  }

  /** These options with such a penalty. */
  public static Options penalised(Options options, double weight) {
    return options.with(FitOptions.L2_TEMPLATES, weight).with(FitOptions.L2_ACTIVATIONS, weight);
  }

  public static PenaltySearch run(
      FitMethod method,
      Options options,
      Observations matrix,
      Kernels kernels,
      DoubleConsumer progress) {
    // A bad entry must be named even if it would be held out.
    matrix.peak();
    BitSet held = new BitSet();
    SplittableRandom random = new SplittableRandom(options.get(FitOptions.SEED));
    matrix.forEachCell((row, column, i) -> held.set(i, random.nextInt(HELD_OUT) == 0));
    Observations seen = matrix.without(held);
    Options once = options.with(FitOptions.STARTS, 1);
    double weight = STRONGEST * emptying(seen, method.withDefaults(options).get(FitOptions.BETA));
    double best = 0, lowest = Double.POSITIVE_INFINITY, before = lowest;
    for (int trial = 0, worse = 0; trial <= MOST_WEIGHTS && worse < PATIENCE; trial++) {
      int done = trial;
      double tried = trial == 0 ? 0 : Math.min(Math.scalb(weight, 1 - trial), Penalty.LARGEST);
      Model model =
          new Fitting(method, penalised(once, tried), seen, kernels)
              .fit(share -> progress.accept((done + share) / (MOST_WEIGHTS + 1)))
              .model();
      double error = error(model.whole(kernels), matrix, held);
      worse = trial <= 1 || error < before ? 0 : worse + 1;
      before = error;
      best = error < lowest ? tried : best;
      lowest = Math.min(lowest, error);
    }
    // Three digits are all that the search can tell, and a reader can give them again.
    best = new BigDecimal(best).round(new MathContext(3)).doubleValue();
    return new PenaltySearch(
        best,
        "most cells are missing, so held-out ones chose "
            + best
            + " for "
            + FitOptions.L2_TEMPLATES
            + " and "
            + FitOptions.L2_ACTIVATIONS);
  }

  /** About the greatest singular value of the loss's slope, for a model far under the data. */
  private static double emptying(Observations matrix, double beta) {
    double[] sums = new double[2];
    matrix.forEachCell(
        (row, column, i) -> {
          sums[0] += matrix.weight(i) * matrix.values()[i];
          sums[1] += matrix.weight(i);
        });
    double mean = sums[0] / sums[1];
    return mean > 0
        ? sums[1] * Math.pow(mean, beta - 1) / Math.sqrt((double) matrix.rows() * matrix.columns())
        : 0;
  }

  private static double error(float[] model, Observations matrix, BitSet held) {
    return held.stream()
        .mapToDouble(i -> matrix.weight(i) * Math.pow(model[i] - matrix.values()[i], 2))
        .sum();
  }
}
