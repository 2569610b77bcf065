package io.drumfactor.engine.factor;

import java.util.random.RandomGenerator;

/**
 * The three stages of the sigmoidal paper's section 2.3.5, at 1:6:1.
 *
 * @param strategy 0 is steady; 1 alternates the penalty; 2 moves its centre at random; 3 does both
 * @param gamma the penalty's weight in the middle stage
 * @param finalAlpha where the penalty is centred in the last stage, between a row's extremes
 */
public record SigmoidSchedule(
    int iterations,
    int strategy,
    double gamma,
    double finalAlpha,
    boolean warmUp,
    boolean constantRate,
    boolean normalisedGradients) {
  static final double MIDDLE_ALPHA = 0.5;

  private int stage() {
    return iterations / 8;
  }

  private boolean isFirst(int index) {
    return index < stage();
  }

  private boolean isLast(int index) {
    return index >= iterations - stage();
  }

  double gamma(int index) {
    if (isFirst(index)) {
      return warmUp ? 0 : gamma;
    } else if (isLast(index)) {
      return 1;
    }
    boolean fineTuning = strategy % 2 == 1 && stage() > 0 && index / stage() % 2 == 0;
    return fineTuning ? 0 : gamma;
  }

  double alpha(int index, RandomGenerator random) {
    if (isLast(index)) {
      return finalAlpha;
    }
    return strategy >= 2 && gamma(index) > 0 ? random.nextDouble(0.05, 0.25) : MIDDLE_ALPHA;
  }

  /** The learning rate of G. */
  double rate(int index) {
    if (constantRate || !(isFirst(index) || isLast(index))) {
      return 0.2;
    }
    return isFirst(index) ? 0.5 : 0.1;
  }
}
