package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.run.Limits;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import org.jspecify.annotations.Nullable;

/**
 * How stems are made.
 *
 * @param decay what an activation starts at a frame after a hit, as a share of the frame before
 * @param groupWidth that of the {@link BinGroups}
 * @param bandComponents how many take what is no drum; null to decide from the recording
 */
public record StemSettings(
    int templateFrames,
    int iterations,
    boolean accelerated,
    boolean startsFlat,
    double decay,
    double groupWidth,
    boolean learnedMasks,
    double maskExponent,
    @Nullable Integer bandComponents,
    boolean restoresTransients,
    int phaseIterations,
    long seed) {
  public static final Option<Integer> TEMPLATE_FRAMES =
      Option.of("the template frames", 40, 1, Limits.MOST_TEMPLATE_FRAMES);

  /**
   * More would fit the bleed between the drums too. A number that is given comes without momentum.
   */
  public static final Option<Integer> ITERATIONS =
      Option.of("the iterations", 10, 1, Limits.MOST_ITERATIONS);

  public static final Option<Boolean> FLAT_START = Option.of(false);
  public static final Option<Double> DECAY = Option.of("the decay", 0.6, 0, 1);
  public static final Option<Double> GROUP_WIDTH = Option.of("the group width", 0.04, 0, 0.5);

  /** One that is given makes the masks plain. */
  public static final Option<Double> MASK_EXPONENT = Option.of("the mask exponent", 2, 0.1, 3);

  public static final Option<Integer> BAND_COMPONENTS =
      Option.of("the band components", 32, 0, Limits.MOST_COMPONENTS);

  /** The masks' network was trained with these. */
  public static final StemSettings DEFAULTS = of(Options.NONE, true, 0);

  public static StemSettings of(Options given, boolean restoresTransients, int phaseIterations) {
    return new StemSettings(
        given.get(TEMPLATE_FRAMES),
        given.get(ITERATIONS),
        given.given(ITERATIONS) == null,
        given.get(FLAT_START),
        given.get(DECAY),
        given.get(GROUP_WIDTH),
        given.given(MASK_EXPONENT) == null,
        given.get(MASK_EXPONENT),
        given.given(BAND_COMPONENTS),
        restoresTransients,
        phaseIterations,
        given.get(FitOptions.SEED));
  }
}
