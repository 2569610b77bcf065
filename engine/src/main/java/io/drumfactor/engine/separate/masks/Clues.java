package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.curve.Sustain;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;
import java.util.List;

/**
 * What the network sees of a segment. Each picture is [bands, frames], and lies within about ±3.
 * Levels count in steps of 20 dB.
 *
 * @param ofMixture its level; that level's rise; how far it lies above its band's mean, and above
 *     the sound that is held there; and how far the NMFD lies above it
 */
public record Clues(int frames, float[][] ofMixture, List<SourceClues> ofSources) {
  static final int LEVEL = 0;

  /** Turns the logarithm of a magnitude into a level. */
  static final float PER_LOGARITHM = (float) (1 / Math.log(10));

  /** No clue goes further from 0. */
  static final float REACH = 3;

  /** The level of the loudest cell. */
  static final float TOP = 2;

  /** 100 dB under it. */
  private static final float FAINTEST = 1e-5f;

  /** A held sound lasts at least so many frames, a power of two. */
  private static final int HELD_FRAMES = 16;

  /**
   * {@code magnitudes} are the mixture's, for each bin, and {@code fit} is the model's magnitude
   * over the mixture's.
   */
  public static Clues of(
      float[] magnitudes, float[] fit, List<MaskSource> sources, Kernels kernels) {
    int frames = magnitudes.length / MaskBands.COUNT;
    ArraySteps steps = Routes.steps(kernels);
    float[] heard = relative(magnitudes);
    float[] levels = levels(heard, TOP, steps);
    float[][] ofMixture = new float[5][];
    SourceClues[] ofSources = new SourceClues[sources.size()];
    kernels
        .workers()
        .run(
            ofSources.length + 1,
            (index, worker) -> {
              if (index > 0) {
                ofSources[index - 1] = SourceClues.of(sources.get(index - 1), heard, levels, steps);
              } else {
                ofMixture[LEVEL] = levels;
                ofMixture[1] = limited(rises(levels, frames), 2);
                ofMixture[2] = limited(aboveMean(levels, frames), 1);
                ofMixture[3] = limited(aboveHeld(levels, frames), 2);
                ofMixture[4] = limited(levels(fit, 0, steps), 4);
              }
            });
    return new Clues(frames, ofMixture, List.of(ofSources));
  }

  private static float[] relative(float[] magnitudes) {
    float gain = 1 / Math.max(Rows.peak(magnitudes, 0, magnitudes.length), Kernels.FLOOR);
    float[] heard = magnitudes.clone();
    Rows.map(heard, gain, FAINTEST);
    return heard;
  }

  static float[] levels(float[] magnitudes, float offset, ArraySteps steps) {
    float[] levels = new float[magnitudes.length];
    steps.log(magnitudes, levels, 0, levels.length);
    Rows.map(levels, PER_LOGARITHM, offset);
    return levels;
  }

  /** Scales the values in place, and keeps them within reach. */
  static float[] limited(float[] values, float gain) {
    Rows.map(values, gain, 0);
    Rows.clamp(values, -REACH, REACH);
    return values;
  }

  private static float[] rises(float[] levels, int frames) {
    float[] before = levels.clone();
    for (int row = 0; row < levels.length; row += frames) {
      System.arraycopy(levels, row, before, row + 1, frames - 1);
    }
    return above(levels, before);
  }

  private static float[] aboveMean(float[] levels, int frames) {
    float[] means = new float[levels.length];
    for (int row = 0; row < levels.length; row += frames) {
      Arrays.fill(means, row, row + frames, (float) (Rows.sum(levels, row, row + frames) / frames));
    }
    return above(levels, means);
  }

  private static float[] aboveHeld(float[] levels, int frames) {
    float[] held = levels.clone();
    Sustain sustain = new Sustain(frames, HELD_FRAMES);
    for (int row = 0; row < held.length; row += frames) {
      sustain.keep(held, row);
    }
    return above(levels, held);
  }

  /** Overwrites {@code others}. */
  private static float[] above(float[] levels, float[] others) {
    Rows.subtract(others, levels);
    Rows.map(others, -1, 0);
    return others;
  }
}
