package io.drumfactor.engine.stems;

import org.jspecify.annotations.Nullable;

/**
 * How stems are made.
 *
 * @param decay what an activation starts at a frame after a hit, as a share of the frame before
 * @param groupWidth that of the {@link BinGroups}
 * @param bandComponents how many take what is no drum; null to decide from the recording
 */
public record Settings(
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
  /**
   * The masks' network was trained with these. More iterations fit the bleed between the drums too.
   */
  public static final Settings DEFAULTS =
      new Settings(40, 10, true, false, 0.6, 0.04, true, 2, null, true, 0, 0);
}
