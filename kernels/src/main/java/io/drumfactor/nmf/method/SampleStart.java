package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Cholesky;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Submatrix;
import io.drumfactor.nmf.solver.DataPasses;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Starts a fit of many columns from the fit of a sample of them. The templates then need only a few
 * passes over the whole. Strong columns are likelier to be drawn, so that a rare pattern is not
 * missed, and each is scaled to stand for those that were passed over.
 */
final class SampleStart {
  private static final int FEWEST_COLUMNS = 1000;
  private static final int PER_COMPONENT = 60;

  /** A sample takes at least one in so many columns, and is worth it only at one in so few. */
  private static final int THINNEST = 64, THICKEST = 20;

  /**
   * One fit of a sample ends in a poor minimum more often than one of the whole, so the best of a
   * few is taken.
   */
  private static final int STARTS = 3;

  private static final double TOLERANCE = 0.01;

  /** These find the activations before the templates may move, which a rough guess would spoil. */
  private static final int FIXED_ITERATIONS = 2;

  /**
   * Each activation gains this share of its column's mean, as no multiplicative update lifts a
   * zero.
   */
  private static final float LIFT = 0.05f;

  private SampleStart() {}

  /** A penalty does not go with the columns, and the lines of a sparse matrix are too unlike. */
  static boolean suits(Problem problem) {
    Observations matrix = problem.passes().matrix;
    return matrix.sparse() == null
        && !matrix.isUneven()
        && !problem.objective().isPenalised()
        && problem.shape().frames() / THICKEST >= size(problem.shape());
  }

  private static long size(Shape shape) {
    return Math.max(
        Math.max(FEWEST_COLUMNS, (long) PER_COMPONENT * shape.components()),
        shape.frames() / THINNEST);
  }

  static void start(
      PlainNmf method, Problem problem, Model model, int index, RandomGenerator random) {
    double beta = problem.objective().beta();
    Options options =
        Options.NONE
            .with(FitOptions.COMPONENTS, problem.shape().components())
            .with(FitOptions.BETA, beta)
            .with(FitOptions.SEED, problem.options().get(FitOptions.SEED))
            .with(FitOptions.TOLERANCE, TOLERANCE)
            .with(FitOptions.STARTS, STARTS);
    Fitting fitting =
        new Fitting(method, options, sample(problem, beta, random), problem.passes().kernels);
    // The caller's further starts must differ, so each is one random start.
    float[] templates =
        (index == 0 ? fitting.fit(share -> {}) : fitting.fitFrom(index)).model().templates();
    System.arraycopy(templates, 0, model.templates(), 0, templates.length);
    project(problem.passes(), model, beta);
    BitSet all = new BitSet();
    all.set(0, problem.shape().components());
    method
        .updates(
            problem,
            new Model(
                model.shape(),
                model.data(),
                model.templates(),
                model.activations(),
                all,
                new BitSet()))
        .solve(FIXED_ITERATIONS);
  }

  private static Observations sample(Problem problem, double beta, RandomGenerator random) {
    Observations matrix = problem.passes().matrix;
    // A column's loss goes with its scale to the power β. Below 1 that is too weak to weigh by.
    double[] odds =
        Arrays.stream(problem.passes().means(false))
            .map(mean -> beta < 1 ? 1 : beta < 2 ? mean : mean * mean)
            .toArray();
    double mean = ArraySteps.total(odds) / odds.length + Double.MIN_NORMAL;
    double rate = (double) size(problem.shape()) / odds.length;
    IntStream.Builder drawn = IntStream.builder();
    for (int column = 0; column < odds.length; column++) {
      odds[column] = Math.min(1, rate * (1 + odds[column] / mean) / 2);
      // Even steps could fall in with a period of the data.
      if (random.nextDouble() < odds[column]) {
        drawn.add(column);
      }
    }
    int[] columns = drawn.build().toArray();
    double[] gains =
        Arrays.stream(columns)
            .mapToDouble(column -> Math.pow(rate / odds[column], 1 / Math.max(beta, 1)))
            .toArray();
    double[] ones = new double[matrix.rows()];
    Arrays.fill(ones, 1);
    return new Submatrix(IntStream.range(0, matrix.rows()).toArray(), columns)
        .of(matrix)
        .scaled(ones, gains);
  }

  /** Sets H to the positive part of a weighted least-squares solution, in one pass. */
  private static void project(DataPasses passes, Model model, double beta) {
    int components = model.shape().components(), rows = model.shape().bins();
    double[] means = passes.means(true);
    double usual = ArraySteps.total(means) / rows + Double.MIN_NORMAL;
    float[] w = model.templates(),
        h = model.activations(),
        weighted = w.clone(),
        gram = new float[components * components];
    for (int row = 0; row < rows; row++) {
      double weight = Math.pow(Math.max(means[row] / usual, 1e-6), beta - 2);
      for (int at = row; at < w.length; at += rows) {
        weighted[at] *= (float) weight;
      }
    }
    passes
        .kernels
        .convolver(new Shape(components, rows, components, 1))
        .gradient(w, weighted, gram);
    Cholesky cholesky = Cholesky.of(gram, components);
    double[] line = new double[components];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < components; k++) {
        line[k] = weighted[k * rows + row];
      }
      cholesky.solve(line);
      for (int k = 0; k < components; k++) {
        weighted[k * rows + row] = (float) line[k];
      }
    }
    passes.overlaps(weighted, h);
    double[] ofColumns = passes.means(false);
    model.forEachTemplate(
        passes.kernels.workers(),
        (k, worker) -> {
          double lift =
              beta == 2
                  ? 0
                  : LIFT * rows / (components * Rows.sum(w, k * rows, (k + 1) * rows) + Rows.FLOOR);
          for (int column = 0, at = k * ofColumns.length;
              column < ofColumns.length;
              column++, at++) {
            h[at] =
                0.5f * (h[at] + Math.abs(h[at])) + (float) (lift * ofColumns[column]) + Rows.FLOOR;
          }
        });
  }
}
