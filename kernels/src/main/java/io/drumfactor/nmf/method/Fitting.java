package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Convergence;
import io.drumfactor.nmf.solver.DataPasses;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Runs a method on a matrix from each start, and keeps the best factors. */
public final class Fitting {
  /** Stability is judged by no more starts than this, as each one's factors have to be kept. */
  private static final int MOST_KEPT = 32;

  private final FitMethod method;
  private final Options asked;
  private final Observations matrix;
  private final Problem problem;

  /**
   * A fit at the caller's scale, and how good it is.
   *
   * @param stability of each component, or empty after a single start
   */
  public record Result(Fit fit, Ending ending, Diagnostics diagnostics, double[] stability) {}

  /** One start's outcome, at the solver's scale. */
  private record Run(Fit fit, Scaling scaling, boolean settled) {}

  /**
   * The options are those that the method uses. Throws an IllegalArgumentException for a bad entry,
   * or for starting factors that do not fit.
   */
  public Fitting(FitMethod method, Options asked, Observations matrix, Kernels kernels) {
    this.method = method;
    this.asked = asked;
    this.matrix = matrix;
    Shape shape =
        new Shape(
            matrix.rows(),
            matrix.columns(),
            asked.get(FitOptions.COMPONENTS),
            asked.get(FitOptions.LAGS));
    Start start = asked.get(FitOptions.START);
    start.require(shape);
    Options options =
        method
            .withDefaults(asked)
            .with(FitOptions.FIXED_TEMPLATES, method.fixedTemplates(asked, shape));
    ScaledMatrix scaled =
        ScaledMatrix.of(matrix, shape.lags(), options.get(FitOptions.BETA), method.dividesByPeak());
    DataPasses passes = new DataPasses(scaled.cells(), shape, method.kernels(kernels));
    problem = new Problem(options, shape, start, scaled, method.objective(options, scaled), passes);
  }

  /** Tells the share that is done after each iteration. What that throws ends the fit. */
  public Result run(DoubleConsumer progress) {
    List<Model> others = new ArrayList<>();
    Run best = best(progress, others);
    Model model = best.fit.model();
    Diagnostics diagnostics =
        Diagnostics.of(model, problem.passes(), matrix, problem.matrix().unit());
    double[] stability = Stability.of(model, others, problem.passes().kernels.workers());
    Ending ending =
        best.settled ? Ending.CONVERGED : method.unsettled(asked, best.fit.loss().length);
    return new Result(restored(best), ending, diagnostics, stability);
  }

  /** The same where only the factors are wanted. */
  public Fit fit(DoubleConsumer progress) {
    return restored(best(progress, new ArrayList<>()));
  }

  /** The factors of one start alone. */
  Fit fitFrom(int index) {
    return restored(run(index, share -> {}));
  }

  private Run best(DoubleConsumer progress, List<Model> others) {
    int starts = asked.get(FitOptions.STARTS);
    Run best = run(0, share -> progress.accept(share / starts));
    for (int index = 1; index < starts; index++) {
      int done = index;
      Run run = run(index, share -> progress.accept((done + share) / starts));
      boolean wins = run.fit.isBetterThan(best.fit);
      if (others.size() < MOST_KEPT) {
        others.add((wins ? best : run).fit.model());
      }
      best = wins ? run : best;
    }
    return best;
  }

  private Run run(int index, DoubleConsumer progress) {
    Options options = problem.options();
    boolean guessed =
        options.get(FitOptions.GUESSED) && options.get(FitOptions.FIXED_TEMPLATES).isEmpty();
    // From one guess, every start would end in much the same place.
    Problem own = index > 0 && guessed ? problem.withoutTemplates() : problem;
    SplittableRandom random = new SplittableRandom(options.get(FitOptions.SEED) + index);
    Start drawn = method.draw(own, random);
    Model model =
        new Model(
            own.shape(),
            own.matrix().cells().values(),
            Objects.requireNonNull(drawn.templates()),
            drawn.rows(own.shape()),
            options.get(FitOptions.FIXED_TEMPLATES),
            options.get(FitOptions.FIXED_ACTIVATIONS));
    Scaling scaling = new Scaling(method, own, model);
    Solver solver = method.solver(own, model, drawn, index, random);
    double tolerance = options.get(FitOptions.TOLERANCE);
    double[] loss = solver.solve(options.get(FitOptions.ITERATIONS), tolerance, progress);
    // A last iteration may be unlike the others, so a fit that stopped early is taken at its word.
    boolean settled =
        (tolerance > 0 && loss.length < options.get(FitOptions.ITERATIONS))
            || solver.hasSettled(
                loss, loss.length, tolerance > 0 ? tolerance : Convergence.USUAL_TOLERANCE);
    guessEmptyLines(model);
    return new Run(new Fit(model, solver.logits(), loss, solver.route()), scaling, settled);
  }

  /**
   * The data says nothing of a row or a column with no known cell, so it is taken as an average
   * one.
   */
  private void guessEmptyLines(Model model) {
    Shape shape = model.shape();
    BitSet rows = matrix.emptyLines(true);
    // With more lags, the columns after an empty one still tell of its activations.
    BitSet columns = shape.lags() == 1 ? matrix.emptyLines(false) : new BitSet();
    for (int k = 0; k < shape.components(); k++) {
      for (int lag = 0; !problem.isFixedTemplate(k) && lag < shape.lags(); lag++) {
        fillWithMean(
            model.templates(), k * model.templateSize() + lag, shape.lags(), shape.bins(), rows);
      }
      if (!problem.isFixedRow(k)) {
        fillWithMean(model.activations(), k * shape.frames(), 1, shape.frames(), columns);
      }
    }
  }

  private static void fillWithMean(float[] factor, int from, int step, int count, BitSet empty) {
    if (!empty.isEmpty()) {
      double mean =
          IntStream.range(0, count)
              .filter(i -> !empty.get(i))
              .mapToDouble(i -> factor[from + i * step])
              .average()
              .orElse(0);
      empty.stream().forEach(i -> factor[from + i * step] = (float) mean);
    }
  }

  private Fit restored(Run run) {
    run.scaling.restore();
    double unit = method.lossUnit(problem.matrix());
    Model model = run.fit.model();
    return new Fit(
        new Model(model.shape(), matrix.values(), model.templates(), model.activations()),
        run.fit.logits(),
        Arrays.stream(run.fit.loss()).map(loss -> loss * unit).toArray(),
        run.fit.route());
  }
}
