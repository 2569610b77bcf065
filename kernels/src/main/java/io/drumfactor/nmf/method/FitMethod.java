package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.Solver;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;

/**
 * A method of factorising: its options and their defaults, its start, its update, its scaling, and
 * what its end means. Only the first two methods here have no default. An instance has no state.
 *
 * <p>Solvers work on the matrix divided by a <i>unit</i>, where the kernels' floors suit it. Each
 * template has a unit too, and its row of activations takes the rest of the matrix's.
 */
public abstract class FitMethod {
  /** The options that it uses, besides {@link FitOptions#COMMON}. */
  public abstract List<Option<?>> options();

  /**
   * The update and its stopping rule. The model holds the {@code drawn} factors, at the solver's
   * scale. The first start has the index 0.
   */
  abstract Solver solver(
      Problem problem, Model model, Start drawn, int index, RandomGenerator random);

  /** Fits a matrix from each start. A method may first turn it into one that is quicker to fit. */
  public Fitting.Result fit(
      Options options, Observations matrix, Kernels kernels, DoubleConsumer progress) {
    return new Fitting(this, options, matrix, kernels).run(progress);
  }

  /** Fills in those of its defaults that differ from the options' own. */
  public Options withDefaults(Options given) {
    return given;
  }

  /** Whether a template may have more than one lag. */
  public boolean takesLags() {
    return true;
  }

  /** Whether it takes any β, missing cells and weights. Otherwise it knows only plain KL. */
  public final boolean takesAnyLoss() {
    return options().contains(FitOptions.BETA);
  }

  /** Whether it chooses an L2 penalty where few cells are known, unless one is given. */
  public boolean choosesPenalty() {
    return false;
  }

  /** The options whose weights shrink the model. */
  List<Option<Double>> penalties() {
    return FitOptions.PENALTIES;
  }

  /** What it means that a fit under these options, as they were given, ended unsettled. */
  Ending unsettled(Options given, int iterationsRun) {
    return Ending.RAN_OUT;
  }

  /** The templates that stay as they are given. */
  public BitSet fixedTemplates(Options options, Shape shape) {
    return options.get(FitOptions.FIXED_TEMPLATES);
  }

  Kernels kernels(Kernels given) {
    return given;
  }

  Objective objective(Options options, ScaledMatrix matrix) {
    Penalty onTemplates =
        new Penalty(
            matrix.weight(options.get(FitOptions.L1_TEMPLATES), 0),
            matrix.weight(options.get(FitOptions.L2_TEMPLATES), 0));
    Penalty onActivations =
        new Penalty(
            matrix.weight(options.get(FitOptions.L1_ACTIVATIONS), 1),
            matrix.weight(options.get(FitOptions.L2_ACTIVATIONS), 2));
    return Objective.of(matrix, onTemplates, onActivations);
  }

  /** Both factors, at the caller's scale: those that are given, and else random ones. */
  Start draw(Problem problem, RandomGenerator random) {
    return problem.given().draw(problem.shape(), 1e-3f, random);
  }

  /** Whether the matrix is divided by its very peak, rather than by a power of two if need be. */
  boolean dividesByPeak() {
    return false;
  }

  /** What a free template is multiplied by, to reach the caller's scale. */
  double freeUnit(Problem problem) {
    return 1;
  }

  /** The same for a fixed template, which has this peak. */
  double fixedUnit(Problem problem, Model model, int component, float peak) {
    // A penalty is the same for all components, so under one their units must be too.
    return problem.objective().isPenalised() ? 1 : ScaledMatrix.unitIfExtreme(peak);
  }

  /**
   * Whether its free templates may end at another peak than 1, so that a given one keeps its own.
   */
  boolean keepsScale(Objective objective) {
    return objective.isPenalised();
  }

  /** What a free template is multiplied by at the end, and its row divided by. */
  double finalScale(Problem problem, Model model, int component) {
    Objective objective = problem.objective();
    if (!objective.holdsScale()) {
      return 1;
    }
    return objective.onTemplates().equals(Penalty.NONE)
        ? 1 / Math.sqrt(model.squares(model.templates(), component))
        : problem.matrix().unit() * Math.sqrt(model.squares(model.activations(), component));
  }

  /** What the solver's loss is multiplied by for the caller. */
  double lossUnit(ScaledMatrix matrix) {
    return matrix.lossUnit();
  }
}
