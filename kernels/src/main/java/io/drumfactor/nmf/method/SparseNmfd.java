package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.Solver;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** NMFD with an L1 penalty on the activations, against templates that are held at a peak of 1. */
public final class SparseNmfd extends FitMethod {
  public static final Option<Double> SPARSITY =
      Option.named("sparsity", 0.1, 0, 1e6, "The L1 penalty's weight, for each lag");
  public static final Option<Integer> WARM_UP =
      Option.named(
          "sparseWarmUp",
          0,
          0,
          FitOptions.MOST_ITERATIONS,
          "The iterations before the penalty begins");

  @Override
  public List<Option<?>> options() {
    return FitOptions.ofAnyLoss(FitOptions.ACCELERATE, SPARSITY, WARM_UP);
  }

  @Override
  List<Option<Double>> penalties() {
    return Stream.concat(super.penalties().stream(), Stream.of(SPARSITY)).toList();
  }

  @Override
  Objective objective(Options options, ScaledMatrix matrix) {
    return super.objective(options, matrix).holdingNoScale();
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    Options options = problem.options();
    return Nmfd.updates(problem, model)
        .sparse(problem.matrix().weight(options.get(SPARSITY), 1), options.get(WARM_UP));
  }

  @Override
  Ending unsettled(Options given, int iterationsRun) {
    return Nmfd.endingOfVariant(given);
  }

  @Override
  double fixedUnit(Problem problem, Model model, int component, float peak) {
    return 1;
  }

  @Override
  boolean keepsScale(Objective objective) {
    return false;
  }
}
