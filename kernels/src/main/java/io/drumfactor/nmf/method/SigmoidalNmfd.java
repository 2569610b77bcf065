package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.SigmoidSchedule;
import io.drumfactor.nmf.solver.SigmoidSolver;
import io.drumfactor.nmf.solver.Solver;
import java.util.List;
import java.util.random.RandomGenerator;

/** Sigmoidal NMFD (Vande Veire et al.), whose activations saturate, and so look like impulses. */
public final class SigmoidalNmfd extends FitMethod {
  public static final Option<Integer> STRATEGY =
      Option.named(
          "strategy",
          2,
          0,
          3,
          "0 is steady, 1 alternates the penalty, 2 moves its centre, and 3 does both");
  public static final Option<Double> GAMMA =
      Option.named("gamma", 0.1, 0, 1e6, "The penalty's weight in the middle stage");
  public static final Option<Double> FINAL_ALPHA =
      Option.named(
          "finalAlpha", 0.5, 0, 1, "The penalty's centre in the last stage; 0.1 sharpens peaks");
  public static final Option<Boolean> WARM_UP =
      Option.named("warmUp", true, "The warm-up, in which no penalty applies");
  public static final Option<Boolean> CONSTANT_RATE =
      Option.named("constantRate", false, "Keep the learning rate at 0.2");
  public static final Option<Boolean> NORMALISATION =
      Option.named("normalisation", true, "The scaling of each gradient by its largest value");

  @Override
  public List<Option<?>> options() {
    return List.of(STRATEGY, GAMMA, FINAL_ALPHA, WARM_UP, CONSTANT_RATE, NORMALISATION);
  }

  /** The stages that these options ask for. */
  public static SigmoidSchedule schedule(Options options) {
    return new SigmoidSchedule(
        options.get(FitOptions.ITERATIONS),
        options.get(STRATEGY),
        options.get(GAMMA),
        options.get(FINAL_ALPHA),
        options.get(WARM_UP),
        options.get(CONSTANT_RATE),
        options.get(NORMALISATION));
  }

  @Override
  Start draw(Problem problem, RandomGenerator random) {
    Start given = problem.given();
    float[] templates = given.drawTemplates(problem.shape(), random);
    Logits logits = given.drawLogits(problem.shape(), random);
    return new Start(templates, given.activations(), logits.activations(), logits.amplitudes());
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    Start given = problem.given();
    // Logits that stand for a given H are found again, from its rows at their new scale.
    Start start =
        given.activations() != null && given.logits() == null
            ? new Start(null, model.activations(), null, given.amplitudes())
            : drawn;
    Logits logits = start.drawLogits(problem.shape(), random);
    return new SigmoidSolver(model, logits, schedule(problem.options()), random, problem.passes());
  }

  @Override
  Ending unsettled(Options given, int iterationsRun) {
    return Ending.SCHEDULE;
  }

  /** Its activations end at 1, so the matrix must too. */
  @Override
  boolean dividesByPeak() {
    return true;
  }

  @Override
  double freeUnit(Problem problem) {
    return problem.matrix().unit();
  }

  @Override
  double fixedUnit(Problem problem, Model model, int component, float peak) {
    boolean byLogits = problem.given().logits() != null && !problem.isFixedRow(component);
    return byLogits
        ? problem.matrix().unit() / problem.given().rowGain(problem.shape(), component)
        : peak;
  }

  /** The penalty does not go with the matrix's scale, so the loss stays that of the divided one. */
  @Override
  double lossUnit(ScaledMatrix matrix) {
    return 1;
  }
}
