package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Convergence;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.Solver;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * NMFD by multiplicative updates. Unless it is given a number of iterations, it has momentum and
 * stops by itself.
 */
public final class Nmfd extends FitMethod {
  public static final Option<Double> CROSS_ORTHOGONALITY =
      Option.named(
          "crossOrthogonality",
          0.0,
          0,
          1e6,
          "Makes components compete, so that spare ones die; try 0.003");

  @Override
  public List<Option<?>> options() {
    return FitOptions.ofAnyLoss(FitOptions.ACCELERATE, CROSS_ORTHOGONALITY);
  }

  @Override
  public Options withDefaults(Options given) {
    return given.has(FitOptions.ITERATIONS)
        ? given
        : given
            .with(FitOptions.ITERATIONS, FitOptions.USUAL_LIMIT)
            .withDefault(FitOptions.ACCELERATE, true)
            .withDefault(FitOptions.TOLERANCE, Convergence.USUAL_TOLERANCE);
  }

  @Override
  List<Option<Double>> penalties() {
    return Stream.concat(super.penalties().stream(), Stream.of(CROSS_ORTHOGONALITY)).toList();
  }

  @Override
  Objective objective(Options options, ScaledMatrix matrix) {
    return super.objective(options, matrix)
        .competing(options.get(CROSS_ORTHOGONALITY), options.get(FitOptions.ROUGH));
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    return updates(problem, model).floored(problem.passes());
  }

  /** The updates that its variants begin with. */
  static NmfdSolver updates(Problem problem, Model model) {
    return new NmfdSolver(model, problem.passes(), problem.objective(), true)
        .accelerated(problem.options().get(FitOptions.ACCELERATE));
  }

  /** A variant runs its paper's iterations, unless the caller says when to stop. */
  static Ending endingOfVariant(Options given) {
    return given.has(FitOptions.ITERATIONS) || given.changes(FitOptions.TOLERANCE)
        ? Ending.RAN_OUT
        : Ending.SCHEDULE;
  }
}
