package io.drumfactor.engine.separate.masks;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import java.util.Arrays;

/**
 * What the network sees of one source. A stroke that others hide is compared with the source's
 * other strokes at the same age.
 *
 * @param pictures its share as a logarithm, and as it is; how far above the mixture lie its exposed
 *     strokes, and the quietest mixtures at its strokes; and how exposed those strokes are
 * @param timing [rows, frames]: a pulse at each hit, and the age of the last
 */
public record SourceClues(int kind, float[][] pictures, float[] timing) {
  static final int LOG_SHARE = 0;
  static final int SHARE = 1;
  static final int EXPOSED = 2;
  static final int TIMING_ROWS = 2;

  /** Added to a share before its logarithm is taken. */
  private static final float LEAST_SHARE = 1e-5f;

  /** The window first hears a hit so many frames before it is centred on it. */
  private static final int EARLY_FRAMES = 2;

  /** Frames this old, or older, are all alike. */
  private static final int OLDEST = 40;

  private static final int OLDEST_TOLD = 256;

  private static final int RESTING_AGE = 100;
  private static final float RESTING_SHARE = 0.05f;

  static SourceClues of(MaskSource source, float[] magnitudes, float[] levels, ArraySteps steps) {
    int frames = levels.length / MaskBands.COUNT;
    float[] shares = source.shares();
    float[] logShares = shares.clone();
    Rows.map(logShares, 1, LEAST_SHARE);
    logShares = Clues.levels(logShares, 0, steps);
    int[] ages = ages(source.hits(), frames);
    float[] timing = timing(source.hits(), ages);
    Arrays.setAll(ages, frame -> Math.min(ages[frame], OLDEST));

    float[] exposed = new float[levels.length];
    float[] quietest = new float[levels.length];
    float[] exposure = new float[levels.length];
    for (int row = 0; row < levels.length; row += frames) {
      ByAge strokes = new ByAge();
      strokes.gather(ages, row, shares, levels, logShares, magnitudes);
      strokes.finish();
      spread(strokes.exposed, ages, exposed, row);
      spread(strokes.quietest, ages, quietest, row);
      spread(strokes.exposure, ages, exposure, row);
    }
    Rows.subtract(exposed, levels);
    Rows.subtract(quietest, levels);
    Rows.map(logShares, 0.5f, 1);
    float[][] pictures = {
      logShares, shares, Clues.limited(exposed, 1.5f), Clues.limited(quietest, 1.5f), exposure
    };
    return new SourceClues(source.kind(), pictures, timing);
  }

  private static void spread(float[] byAge, int[] ages, float[] out, int at) {
    for (int frame = 0; frame < ages.length; frame++) {
      out[at + frame] = byAge[ages[frame]];
    }
  }

  /**
   * Whether it is a drum that has long been silent in these frames, and that the NMFD hardly hears.
   */
  boolean rests(int first, int end) {
    int frames = timing.length / TIMING_ROWS;
    if (kind == MaskSource.NO_DRUM
        || Rows.min(timing, frames + first, frames + end) < told(RESTING_AGE)) {
      return false;
    }
    for (int row = 0; row < pictures[SHARE].length; row += frames) {
      if (Rows.peak(pictures[SHARE], row + first, row + end) > RESTING_SHARE) {
        return false;
      }
    }
    return true;
  }

  private static float told(int age) {
    return (float) Math.log(1 + age) - Clues.REACH;
  }

  /** For each frame, the frames since the last hit was first heard. */
  private static int[] ages(double[] hits, int frames) {
    int[] ages = new int[frames];
    int next = 0;
    int age = OLDEST_TOLD;
    for (int frame = 0; frame < frames; frame++) {
      age = Math.min(age + 1, OLDEST_TOLD);
      for (; next < hits.length && Math.round(hits[next]) - EARLY_FRAMES <= frame; next++) {
        age = 0;
      }
      ages[frame] = age;
    }
    return ages;
  }

  private static float[] timing(double[] hits, int[] ages) {
    int frames = ages.length;
    float[] timing = new float[TIMING_ROWS * frames];
    for (double hit : hits) {
      for (int frame = Math.max(0, (int) Math.floor(hit));
          frame < Math.min(frames, hit + 1);
          frame++) {
        timing[frame] =
            (float)
                Math.min(Clues.REACH, timing[frame] + Clues.REACH * (1 - Math.abs(frame - hit)));
      }
    }
    for (int frame = 0; frame < frames; frame++) {
      timing[frames + frame] = told(ages[frame]);
    }
    return timing;
  }

  /** One band's means over all strokes, for each age. They are sums until {@link #finish}. */
  private static final class ByAge {
    final float[] exposed = new float[OLDEST + 1];
    final float[] quietest = new float[OLDEST + 1];
    final float[] exposure = new float[OLDEST + 1];
    private final int[] counts = new int[OLDEST + 1];

    void gather(
        int[] ages,
        int row,
        float[] shares,
        float[] levels,
        float[] logShares,
        float[] magnitudes) {
      for (int frame = 0, at = row; frame < ages.length; frame++, at++) {
        int age = ages[frame];
        float weight = shares[at] * shares[at] + LEAST_SHARE;
        exposed[age] += weight * (levels[at] + logShares[at] / 2);
        exposure[age] += weight;
        // The harmonic mean stays near the least values.
        quietest[age] += 1 / magnitudes[at];
        counts[age]++;
      }
    }

    void finish() {
      for (int age = 0; age <= OLDEST; age++) {
        if (counts[age] > 0) {
          exposed[age] /= exposure[age];
          quietest[age] =
              Clues.TOP + (float) Math.log(counts[age] / quietest[age]) * Clues.PER_LOGARITHM;
          exposure[age] = 2 * (float) Math.sqrt(exposure[age] / counts[age]);
        }
      }
    }
  }
}
