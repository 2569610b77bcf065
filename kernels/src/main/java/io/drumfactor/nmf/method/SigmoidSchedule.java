package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Saturation;
import io.drumfactor.nmf.model.Options;
import java.util.random.RandomGenerator;

/** The three stages of the sigmoidal paper's section 2.3.5, at 1:6:1. */
public record SigmoidSchedule(int iterations, Saturation settings) {
  static final double MIDDLE_ALPHA = 0.5;

  public static Saturation saturation(Options options) {
    return new Saturation(
        options.get(FitOptions.STRATEGY),
        options.get(FitOptions.GAMMA),
        options.get(FitOptions.FINAL_ALPHA),
        options.get(FitOptions.WARM_UP),
        options.get(FitOptions.CONSTANT_RATE),
        options.get(FitOptions.NORMALISED));
  }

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
      return settings.warmUp() ? 0 : settings.gamma();
    } else if (isLast(index)) {
      return 1;
    }
    boolean fineTuning = settings.strategy() % 2 == 1 && stage() > 0 && index / stage() % 2 == 0;
    return fineTuning ? 0 : settings.gamma();
  }

  double alpha(int index, RandomGenerator random) {
    if (isLast(index)) {
      return settings.finalAlpha();
    }
    return settings.strategy() >= 2 && gamma(index) > 0
        ? random.nextDouble(0.05, 0.25)
        : MIDDLE_ALPHA;
  }

  /** The learning rate of G. */
  double rate(int index) {
    if (settings.constantRate() || !(isFirst(index) || isLast(index))) {
      return 0.2;
    }
    return isFirst(index) ? 0.5 : 0.1;
  }
}
