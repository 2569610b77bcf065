package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Solver;
import java.util.List;
import java.util.random.RandomGenerator;

/** NMFD that replaces a second onset in a template by a decay, as in the double-hit paper. */
public final class SingleHitNmfd extends FitMethod {
  public static final Option<Double> ONSET_FLOOR =
      Option.named(
          "onsetFloor",
          0.0,
          0,
          1,
          "Also seek second onsets with all values under this share of a template's peak taken as equal");

  @Override
  public List<Option<?>> options() {
    return FitOptions.ofAnyLoss(FitOptions.ACCELERATE, ONSET_FLOOR);
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    return Nmfd.updates(problem, model).singleHit(problem.options().get(ONSET_FLOOR));
  }

  @Override
  Ending unsettled(Options given, int iterationsRun) {
    return Nmfd.endingOfVariant(given);
  }
}
