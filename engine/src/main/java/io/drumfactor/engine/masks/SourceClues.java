package io.drumfactor.engine.masks;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.ArraySteps;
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

  static SourceClues of(Source source, float[] magnitudes, float[] levels, ArraySteps steps) {
    int frames = levels.length / MaskBands.COUNT;
    float[] shares = source.shares();
    float[] logShares = new float[shares.length];
    for (int i = 0; i < shares.length; i++) {
      logShares[i] = shares[i] + LEAST_SHARE;
    }
    logShares = Clues.levels(logShares, 0, steps);
    int[] ages = ages(source.hits(), frames);
    float[] timing = timing(source.hits(), ages);
    Arrays.setAll(ages, frame -> Math.min(ages[frame], OLDEST));

    float[] exposed = new float[levels.length];
    float[] quietest = new float[levels.length];
    float[] exposure = new float[levels.length];
    for (int row = 0; row < levels.length; row += frames) {
      Strokes strokes = new Strokes();
      for (int frame = 0, at = row; frame < frames; frame++, at++) {
        strokes.add(ages[frame], shares[at], levels[at] + logShares[at] / 2, magnitudes[at]);
      }
      strokes.finish();
      for (int frame = 0, at = row; frame < frames; frame++, at++) {
        exposed[at] = strokes.exposed[ages[frame]] - levels[at];
        quietest[at] = strokes.quietest[ages[frame]] - levels[at];
        exposure[at] = strokes.exposure[ages[frame]];
      }
    }
    for (int i = 0; i < logShares.length; i++) {
      logShares[i] = logShares[i] / 2 + 1;
    }
    float[][] pictures = {
      logShares, shares, Clues.limited(exposed, 1.5f), Clues.limited(quietest, 1.5f), exposure
    };
    return new SourceClues(source.kind(), pictures, timing);
  }

  /**
   * Whether it is a drum that has long been silent in these frames, and that the NMFD hardly hears.
   */
  boolean rests(int first, int end) {
    int frames = timing.length / TIMING_ROWS;
    if (kind == Source.NO_DRUM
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
  private static final class Strokes {
    final float[] exposed = new float[OLDEST + 1];
    final float[] quietest = new float[OLDEST + 1];
    final float[] exposure = new float[OLDEST + 1];
    private final int[] counts = new int[OLDEST + 1];

    void add(int age, float share, float ownLevel, float magnitude) {
      float weight = share * share + LEAST_SHARE;
      exposed[age] += weight * ownLevel;
      exposure[age] += weight;
      // The harmonic mean stays near the least values.
      quietest[age] += 1 / magnitude;
      counts[age]++;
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
