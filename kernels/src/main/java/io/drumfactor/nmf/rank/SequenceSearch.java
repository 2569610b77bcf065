package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.method.Nmfd;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.model.Submatrix;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Counts the patterns of several lags by bi-cross-validation. Templates are learned one more at a
 * time, with a stretch of the columns held out. In that stretch some rows then give the
 * activations, and the others are predicted. Only rows that fire together predict each other, so
 * neither noise nor a second copy of a pattern gains anything. A first component with a constant
 * activation takes each row's baseline, and is not counted.
 */
final class SequenceSearch {
  private static final int FOLDS = 4;
  private static final int ROW_FOLDS = 4;

  /** A further component must predict this share of the held-out power. */
  private static final double LEAST_GAIN = 0.015;

  /** The search ends after so many that did not. */
  private static final int PATIENCE = 2;

  /** An L2 penalty. Without it, a template that is faint in the given rows would get any size. */
  private static final double RIDGE = 0.2;

  private static final int MOST_COMPONENTS = 32;

  /** A new component is fitted in bursts, between which all are centred in their window. */
  private static final int BURSTS = 3;

  private static final int BURST_ITERATIONS = 25;

  /** Values are lifted by this share of their mean, as no multiplicative update can lift a zero. */
  private static final float LIFT = 0.05f;

  private final int lags;
  private final Options options;
  private final Kernels kernels;
  private final DoubleConsumer progress;
  private final List<Fold> folds = new ArrayList<>();

  SequenceSearch(
      Observations matrix, int lags, long seed, Kernels kernels, DoubleConsumer progress) {
    this.lags = lags;
    this.kernels = kernels;
    this.progress = progress;
    options =
        Options.NONE
            .with(FitOptions.BETA, 2.0)
            .with(FitOptions.ROUGH, true)
            .with(FitOptions.FIXED_ACTIVATIONS, FitOptions.components(0))
            .with(FitOptions.LAGS, lags)
            .with(FitOptions.ACCELERATE, true)
            .with(FitOptions.ITERATIONS, BURST_ITERATIONS);
    if (matrix.rows() < ROW_FOLDS || matrix.columns() < FOLDS * lags) {
      throw new UnfitMatrixException(
          "the matrix needs "
              + ROW_FOLDS
              + " rows and "
              + FOLDS * lags
              + " columns for patterns of "
              + lags
              + " columns to be counted; give K, or fewer "
              + FitOptions.LAGS);
    }
    for (int fold = 0; fold < FOLDS; fold++) {
      folds.add(new Fold(matrix, fold, new Random(seed * FOLDS + fold)));
    }
  }

  RankEstimate run() {
    List<Double> predicted = new ArrayList<>(List.of(0.0));
    int best = 1;
    double baseline = grow();
    for (int k = 1; k <= Math.min(best + PATIENCE, MOST_COMPONENTS); k++) {
      progress.accept(k / (k + 4.0));
      predicted.add(baseline == 0 ? 0 : 1 - grow() / baseline);
      best = best(predicted, LEAST_GAIN);
    }
    String verdict =
        predicted.get(best) <= LEAST_GAIN
            ? "K = 1, as no pattern was found that predicts held-out cells:"
            : "K = "
                + best
                + (best == MOST_COMPONENTS
                    ? " is the most that is tried:"
                    : ", as more predict under 1.5% more of the held-out power each:");
    Map<Integer, String> trials = new TreeMap<>();
    for (int k = 1; k < predicted.size(); k++) {
      trials.put(k, RankSearch.decimal(100 * predicted.get(k), 1) + "%");
    }
    return RankEstimate.of(
        best,
        best(predicted, LEAST_GAIN / 2) == best(predicted, 2 * LEAST_GAIN),
        likeliest(best),
        verdict,
        "power predicted",
        trials);
  }

  private static int best(List<Double> predicted, double leastGain) {
    int best = 1;
    for (int k = 2; k < predicted.size(); k++) {
      best = predicted.get(k) - predicted.get(best) > leastGain * (k - best) ? k : best;
    }
    return best;
  }

  /** Adds a component in each fold, and returns the error that is left. */
  private double grow() {
    double[] errors = new double[FOLDS];
    kernels.workers().run(FOLDS, (fold, worker) -> errors[fold] = folds.get(fold).grow().error());
    return ArraySteps.total(errors);
  }

  /** The templates of the fold that explains most of what it saw. */
  private float[] likeliest(int components) {
    return Collections.min(folds, Comparator.comparingDouble(fold -> fold.misfits.get(components)))
        .found
        .get(components);
  }

  private Fitting.Result fit(Options chosen, Observations matrix, int components) {
    return new Fitting(new Nmfd(), chosen.with(FitOptions.COMPONENTS, components), matrix, kernels)
        .run(share -> {});
  }

  private final class Fold {

    final List<float[]> found = new ArrayList<>();
    final List<Double> misfits = new ArrayList<>();
    private final Observations seen;
    private final Observations unseen;
    private final List<Integer> dealt;
    private final Random random;
    private float[] templates = {};
    private float[] activations = {};

    Fold(Observations matrix, int index, Random random) {
      this.random = random;
      List<Integer> stretches =
          IntStream.range(0, matrix.columns())
              .mapToObj(column -> (int) ((long) column * FOLDS / matrix.columns()))
              .toList();
      int[] rows = IntStream.range(0, matrix.rows()).toArray();
      seen = new Submatrix(rows, Submatrix.members(stretches, index, false)).of(matrix);
      unseen = new Submatrix(rows, Submatrix.members(stretches, index, true)).of(matrix);
      dealt = Submatrix.deal(matrix.rows(), ROW_FOLDS, random);
    }

    Fold grow() {
      int size = seen.rows() * lags, components = found.size() + 1;
      templates = Arrays.copyOf(templates, components * size);
      System.arraycopy(
          Rows.uniform(size, 0.01f, 1, random), 0, templates, templates.length - size, size);
      // The new part begins at about a fifth of the data's level.
      float level = (float) (0.4 * Submatrix.mean(seen) / lags);
      int known = activations.length;
      activations = Arrays.copyOf(activations, known + seen.columns());
      System.arraycopy(
          Rows.uniform(seen.columns(), 0, 2 * level, random),
          0,
          activations,
          known,
          seen.columns());
      if (components == 1) {
        Arrays.fill(activations, level + Float.MIN_NORMAL);
      }
      double misfit = 0;
      for (int burst = 0; burst < BURSTS; burst++) {
        for (int k = 1; k < components; k++) {
          centre(k);
        }
        Start start = new Start(templates, activations, null, null);
        Fitting.Result result = fit(options.with(FitOptions.START, start), seen, components);
        templates = result.fit().model().templates();
        activations = result.fit().model().activations();
        misfit = result.diagnostics().residuals().relative();
      }
      found.add(Arrays.copyOfRange(templates, size, templates.length));
      misfits.add(misfit);
      return this;
    }

    /** A pattern that is cut off by its window's edge would need a second component. */
    private void centre(int k) {
      int size = seen.rows() * lags;
      double moment = 0, mass = Double.MIN_NORMAL;
      for (int i = 0; i < size; i++) {
        double square = (double) templates[k * size + i] * templates[k * size + i];
        moment += square * (i % lags - (lags - 1) / 2.0);
        mass += square;
      }
      int shift = (int) Math.round(moment / mass);
      shift(templates, k * size, seen.rows(), lags, shift);
      shift(activations, k * seen.columns(), 1, seen.columns(), -shift);
    }

    /** The squared error in predicting each quarter of the rows from the others. */
    double error() {
      int components = found.size();
      BitSet all = new BitSet();
      all.set(0, components);
      int[] columns = IntStream.range(0, unseen.columns()).toArray();
      float[] normal = templates.clone();
      float[] start = Rows.filled(components * columns.length, activations[0]);
      for (int k = 1, size = seen.rows() * lags; k < components; k++) {
        double norm = Math.sqrt(Rows.dot(normal, k * size, normal, k * size, size));
        Rows.scaleAboveFloor(normal, k * size, (k + 1) * size, (float) (1 / norm));
        double mean =
            Rows.sum(activations, k * seen.columns(), (k + 1) * seen.columns()) / seen.columns();
        Arrays.fill(start, k * columns.length, (k + 1) * columns.length, (float) (norm * mean));
      }
      Options fixed =
          options.with(FitOptions.FIXED_TEMPLATES, all).with(FitOptions.L2_ACTIVATIONS, RIDGE);
      double error = 0;
      for (int part = 0; part < ROW_FOLDS; part++) {
        Submatrix given = new Submatrix(Submatrix.members(dealt, part, false), columns);
        Submatrix held = new Submatrix(Submatrix.members(dealt, part, true), columns);

        Start ofGiven = new Start(given.ofTemplates(normal, seen.rows(), lags), start, null, null);
        float[] rows =
            fit(fixed.with(FitOptions.START, ofGiven), given.of(unseen), components)
                .fit()
                .model()
                .activations();
        Start ofHeld = new Start(held.ofTemplates(normal, seen.rows(), lags), rows, null, null);
        Observations cells = held.of(unseen);
        double relative =
            fit(
                    fixed.with(FitOptions.START, ofHeld).with(FitOptions.ITERATIONS, 0),
                    cells,
                    components)
                .diagnostics()
                .residuals()
                .relative();
        error += Math.min(relative * relative, 2) * Submatrix.energy(cells);
      }
      return error;
    }
  }

  /** Moves some rows towards their start, and lifts them. */
  private static void shift(float[] values, int from, int rows, int length, int by) {
    float lift = (float) (LIFT * Rows.sum(values, from, from + rows * length) / (rows * length));
    for (int at = from; at < from + rows * length; at += length) {
      float[] row = Arrays.copyOfRange(values, at, at + length);
      for (int i = 0; i < length; i++) {
        values[at + i] = lift + (i + by >= 0 && i + by < length ? row[i + by] : 0);
      }
    }
  }
}
