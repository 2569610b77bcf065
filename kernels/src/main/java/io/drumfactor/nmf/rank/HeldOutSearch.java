package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.method.PlainNmf;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Submatrix;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/**
 * Chooses K for plain NMF by bi-cross-validation (Owen and Perry, 2009). A quarter of the rows by a
 * quarter of the columns is held out, in four ways. The other rows and columns are fitted, those
 * factors are extended to the held-out ones, and together they predict the block. No mask is
 * needed, so a sparse matrix stays sparse.
 */
final class HeldOutSearch {
  private static final int FOLDS = 4;
  private static final int MOST_COMPONENTS = 256;

  /** Each further component must lower the error by this share of it. */
  private static final double LEAST_GAIN = 0.01;

  /** Errors differ by this share of them by chance. */
  private static final double CHANCE = 0.01;

  /** What a fit can predict settles long before its factors do. */
  private static final int ITERATIONS = 40;

  /** Missing cells slow the updates. Were they cut short, spare components would seem to help. */
  private static final int UNEVEN_ITERATIONS = 150;

  /** An error under this is as good as none. */
  private static final double EXACT = 0.005;

  /** The search ends after so many steps that did not gain that. */
  private static final int PATIENCE = 3;

  /** Under strong noise, the first few components may gain little until all are there. */
  private static final int ALWAYS_TRIED = 8;

  private final Options options;
  private final Kernels kernels;
  private final DoubleConsumer progress;
  private final List<Fold> folds = new ArrayList<>();
  private final TreeMap<Integer, Double> errors = new TreeMap<>();
  private int most = MOST_COMPONENTS;

  /** The fitted block, those beside and below it, and the one that is held out. */
  private record Fold(
      Observations fitted, Observations beside, Observations below, Observations held) {}

  HeldOutSearch(Observations matrix, long seed, Kernels kernels, DoubleConsumer progress) {
    this.kernels = kernels;
    this.progress = progress;
    options =
        Options.NONE
            .with(FitOptions.SEED, seed)
            .with(FitOptions.ITERATIONS, matrix.isUneven() ? UNEVEN_ITERATIONS : ITERATIONS);
    if (Math.min(matrix.rows(), matrix.columns()) < FOLDS) {
      throw new UnfitMatrixException(
          "the matrix has too few rows or columns to hold any out; give K");
    }
    Random random = new Random(seed);
    List<Integer> ofRows = Submatrix.deal(matrix.rows(), FOLDS, random),
        ofColumns = Submatrix.deal(matrix.columns(), FOLDS, random);
    for (int fold = 0; fold < FOLDS; fold++) {
      int[] rows = Submatrix.members(ofRows, fold, false),
          heldRows = Submatrix.members(ofRows, fold, true);
      int[] columns = Submatrix.members(ofColumns, fold, false),
          heldColumns = Submatrix.members(ofColumns, fold, true);
      folds.add(
          new Fold(
              new Submatrix(rows, columns).of(matrix),
              new Submatrix(rows, heldColumns).of(matrix),
              new Submatrix(heldRows, columns).of(matrix),
              new Submatrix(heldRows, heldColumns).of(matrix)));
      most = Math.min(most, Math.min(rows.length, columns.length));
    }
  }

  RankEstimate run() {
    for (int k = 1;
        k <= most && (k <= ALWAYS_TRIED || errors.tailMap(best(), false).size() < PATIENCE);
        k += Math.max(1, k / 3)) {
      measure(k);
    }
    // Between the steps, by halves.
    for (int gap = 2; gap > 1; ) {
      int best = best();
      int below = best - Objects.requireNonNullElse(errors.lowerKey(best), best);
      int above = Objects.requireNonNullElse(errors.higherKey(best), best) - best;
      gap = 16 * Math.max(below, above) > best ? Math.max(below, above) : 0;
      if (gap > 1) {
        measure(below > above ? best - below / 2 : best + above / 2);
      }
    }
    String verdict =
        "K = "
            + best()
            + (best() == errors.lastKey()
                ? " is the most that could be tried"
                : ", as more lower the held-out error by about 1% each, or less");
    if (errors.values().stream().allMatch(error -> error >= 1)) {
      verdict = "K = 1, as no K predicts held-out cells; the matrix may be too small to tell";
    }
    Map<Integer, String> trials = new TreeMap<>();
    errors.forEach(
        (k, error) -> trials.put(k, error >= 1 ? "over 1" : RankSearch.decimal(error, 4)));
    return RankEstimate.of(
        best(),
        best(LEAST_GAIN / 2) == best(2 * LEAST_GAIN),
        null,
        verdict + ":",
        "held-out error",
        trials);
  }

  private int best() {
    return best(LEAST_GAIN);
  }

  /** The fewest components whose cost is about the lowest, if each has this price. */
  private int best(double price) {
    double lowest =
        errors.entrySet().stream().mapToDouble(trial -> cost(trial, price)).min().orElse(0);
    return errors.entrySet().stream()
        .filter(trial -> cost(trial, price) <= lowest + CHANCE)
        .mapToInt(Map.Entry::getKey)
        .findFirst()
        .orElse(1);
  }

  private static double cost(Map.Entry<Integer, Double> trial, double price) {
    return Math.log(Math.max(trial.getValue(), EXACT)) + price * trial.getKey();
  }

  private void measure(int components) {
    progress.accept(errors.size() / (errors.size() + 8.0));
    double[] ofFolds = new double[FOLDS];
    kernels
        .workers()
        .run(FOLDS, (fold, worker) -> ofFolds[fold] = error(folds.get(fold), components));
    // Where a pattern's few rows all lie in the held-out block, one fold goes wild.
    Arrays.sort(ofFolds);
    errors.put(components, Math.min(1, (ofFolds[1] + ofFolds[2]) / 2));
  }

  private double error(Fold fold, int components) {
    Model model =
        new Fitting(
                new PlainNmf(),
                options.with(FitOptions.COMPONENTS, components),
                fold.fitted,
                kernels)
            .fit(share -> {})
            .model();
    return Prediction.error(model, fold.beside, fold.below, fold.held);
  }
}
