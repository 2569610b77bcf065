package io.drumfactor.nmf;

import io.drumfactor.nmf.method.SigmoidalNmfd;

/**
 * The settings of {@link Nmf.Method#SIGMOID}, whose penalty pushes each activation to 0 or 1. Its
 * iterations come in three stages, at 1:6:1.
 *
 * @param strategy in the middle stage: 0 is steady; 1 alternates the penalty; 2 moves its centre at
 *     random; 3 does both
 * @param gamma the penalty's weight in the middle stage
 * @param finalAlpha where the penalty is centred in the last stage, from 0 to 1; 0.1 gives sharper
 *     peaks
 * @param warmUp whether the first stage has no penalty
 * @param constantRate whether the learning rate stays at 0.2
 * @param normalisedGradients whether each gradient is divided by its largest magnitude
 */
public record Saturation(
    int strategy,
    double gamma,
    double finalAlpha,
    boolean warmUp,
    boolean constantRate,
    boolean normalisedGradients) {
  /** The paper's best: strategy 2 with γ = 0.1. */
  public static final Saturation DEFAULT =
      new Saturation(
          SigmoidalNmfd.STRATEGY.usual(),
          SigmoidalNmfd.GAMMA.usual(),
          SigmoidalNmfd.FINAL_ALPHA.usual(),
          SigmoidalNmfd.WARM_UP.usual(),
          SigmoidalNmfd.CONSTANT_RATE.usual(),
          SigmoidalNmfd.NORMALISATION.usual());

  /** Checks each range. */
  public Saturation {
    SigmoidalNmfd.STRATEGY.check(strategy);
    SigmoidalNmfd.GAMMA.check(gamma);
    SigmoidalNmfd.FINAL_ALPHA.check(finalAlpha);
  }
}
