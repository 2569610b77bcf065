package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Convergence;
import io.drumfactor.nmf.solver.HalsSolver;
import io.drumfactor.nmf.solver.LeastSquaresStart;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Nndsvd;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.Solver;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/** NMF with one lag, by the quickest way that we have for its loss. It stops by itself. */
public final class PlainNmf extends FitMethod {
  /** A given zero starts at this share of its row's mean. */
  private static final double LIFT = 0.1;

  /** A matrix is tall if it has this many times as many rows as columns. */
  private static final int TALL = 8;

  /** Other losses than least squares creep on for longer, so their default is stricter. */
  private static final double CREEPING_TOLERANCE = 0.002;

  @Override
  public List<Option<?>> options() {
    return FitOptions.ofAnyLoss();
  }

  @Override
  public Options withDefaults(Options given) {
    Options options =
        given
            .withDefault(FitOptions.BETA, 2.0)
            .withDefault(FitOptions.ITERATIONS, FitOptions.USUAL_LIMIT);
    return options.withDefault(
        FitOptions.TOLERANCE,
        options.get(FitOptions.BETA) == 2 ? Convergence.USUAL_TOLERANCE : CREEPING_TOLERANCE);
  }

  /** The passes run along the columns, so a tall matrix is fitted on its side. */
  @Override
  public Fitting.Result fit(
      Options options, Observations matrix, Kernels kernels, DoubleConsumer progress) {
    Start start = options.get(FitOptions.START);
    if (matrix.sparse() != null
        || matrix.rows() / TALL < matrix.columns()
        || start.templates() != null
        || start.hasRows()) {
      return super.fit(options, matrix, kernels, progress);
    }
    // A bad entry is named by its place in the caller's matrix.
    matrix.peak();
    Options swapped =
        options
            .with(FitOptions.L1_TEMPLATES, options.get(FitOptions.L1_ACTIVATIONS))
            .with(FitOptions.L2_TEMPLATES, options.get(FitOptions.L2_ACTIVATIONS))
            .with(FitOptions.L1_ACTIVATIONS, options.get(FitOptions.L1_TEMPLATES))
            .with(FitOptions.L2_ACTIVATIONS, options.get(FitOptions.L2_TEMPLATES));
    Fitting.Result result = super.fit(swapped, matrix.transposed(), kernels, progress);
    Model found = result.fit().model();
    Shape shape = new Shape(matrix.rows(), matrix.columns(), found.shape().components(), 1);
    Model model =
        new Model(
            shape,
            matrix.values(),
            /* templates= */ found.activations(),
            /* activations= */ found.templates());
    if (FitOptions.PENALTIES.stream().noneMatch(options::changes)) {
      model.forEachTemplate(kernels.workers(), (k, worker) -> model.moveScaleToRow(k));
    }
    return new Fitting.Result(
        new Fit(model, null, result.fit().loss(), result.fit().route()),
        result.ending(),
        result.diagnostics(),
        result.stability());
  }

  @Override
  public boolean takesLags() {
    return false;
  }

  @Override
  public boolean choosesPenalty() {
    return true;
  }

  /** Its start has values of both signs, whose errors an FFT cannot judge. */
  @Override
  Kernels kernels(Kernels given) {
    return given.using(Convolution.DIRECT);
  }

  @Override
  Start draw(Problem problem, RandomGenerator random) {
    Start drawn = super.draw(problem, random);
    // Where the updates are multiplicative, the exact zeros of a given start would stay.
    for (int k = 0; !isHals(problem) && k < problem.shape().components(); k++) {
      if (!problem.isFixedTemplate(k)) {
        liftZeros(Objects.requireNonNull(drawn.templates()), k, problem.shape().bins());
      }
      if (!problem.isFixedRow(k)) {
        liftZeros(Objects.requireNonNull(drawn.activations()), k, problem.shape().frames());
      }
    }
    return drawn;
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    Objective objective = problem.objective();
    boolean free = problem.given().templates() == null && !problem.given().hasRows();
    if (free && SampleStart.suits(problem)) {
      SampleStart.start(this, problem, model, index, random);
    } else if (free && (objective.masked() || objective.beta() != 2)) {
      new LeastSquaresStart(problem.passes(), problem.shape(), objective.beta())
          .start(model, index == 0, random);
    } else if (free && index == 0) {
      Nndsvd.start(model, problem.passes(), random);
    } else if (!problem.given().hasRows()) {
      model.matchLevel(problem.passes().kernels.workers());
    }
    if (!problem.given().hasRows()) {
      balance(problem.objective(), model);
    }
    return updates(problem, model);
  }

  /**
   * Under L2 penalties on both factors, each component starts where the two cost the same, as it
   * will end.
   */
  private static void balance(Objective objective, Model model) {
    double ratio = objective.onActivations().l2() / objective.onTemplates().l2();
    for (int k = 0; k < model.shape().components(); k++) {
      double gain =
          Math.pow(
              ratio * model.squares(model.activations(), k) / model.squares(model.templates(), k),
              0.25);
      if (model.isFree(k) && gain > 0 && Double.isFinite(gain)) {
        Rows.scaleAboveFloor(
            model.templates(),
            k * model.templateSize(),
            (k + 1) * model.templateSize(),
            (float) gain);
        model.scaleActivations(k, (float) (1 / gain));
      }
    }
  }

  Solver updates(Problem problem, Model model) {
    return isHals(problem)
        ? new HalsSolver(model, problem.passes(), problem.objective())
        : new NmfdSolver(model, problem.passes(), problem.objective(), true)
            .accelerated(true)
            .floored(problem.passes());
  }

  @Override
  boolean keepsScale(Objective objective) {
    return true;
  }

  @Override
  double finalScale(Problem problem, Model model, int component) {
    int from = component * model.templateSize();
    return problem.objective().isPenalised()
        ? super.finalScale(problem, model, component)
        : 1.0 / Rows.peak(model.templates(), from, from + model.templateSize());
  }

  private static boolean isHals(Problem problem) {
    return problem.objective().beta() == 2 && problem.passes().suitsFilling();
  }

  private static void liftZeros(float[] factor, int k, int length) {
    float least = (float) (LIFT * Rows.sum(factor, k * length, (k + 1) * length) / length);
    for (int i = k * length; i < (k + 1) * length; i++) {
      factor[i] = factor[i] == 0 ? least : factor[i];
    }
  }
}
