package io.drumfactor.engine.separate.stems;

import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * Finds the tones that keep one level for seconds. No drum does: even a ringing one dies away from
 * each stroke to the next. A template learns such a tone all the same, so it is taken back.
 */
final class HeldTones {
  /** About two seconds. */
  private static final int WINDOW = 160;

  private static final int STEP = WINDOW / 4;

  /** Frames overlap so far that every second one tells a level well enough. */
  private static final int SORTED = WINDOW / 2;

  /** Other sounds mostly raise a level, so it is read from the quieter frames, */
  private static final int TYPICAL = SORTED * 35 / 100;

  private static final int QUIET = SORTED * 15 / 100;

  /** of which the quiet must reach this share of the typical. */
  private static final float STEADY = 0.8f;

  /** A cymbal's wash is steady too, but a tone stands so many times above what lies beside it. */
  private static final float PROMINENT = 2;

  /** A long kick keeps nearly one level too, but over so many frames it nearly always falls. */
  private static final int FALL_FRAMES = 3;

  private static final double MOST_FALLING = 0.62;

  private static final int BESIDE = 8;
  private static final double HIGHEST_HERTZ = 5000;

  private final Mixture mixture;

  /** For each group and each step of frames, a tone's magnitude or 0. */
  private final float[][] tones;

  HeldTones(Mixture mixture) {
    this.mixture = mixture;
    int groups = 0;
    while (groups < mixture.groups().count() && mixture.hertz(groups) < HIGHEST_HERTZ) {
      groups++;
    }
    tones = new float[groups][Math.ceilDiv(mixture.frames(), STEP)];
    for (int first = 0; first + WINDOW <= mixture.frames(); first += STEP) {
      find(first);
    }
  }

  private void find(int first) {
    float[] typical = new float[tones.length];
    boolean[] steady = new boolean[tones.length];
    float[] levels = new float[SORTED];
    for (int group = 0; group < tones.length; group++) {
      int from = group * mixture.frames() + first;
      Rows.copy(mixture.magnitudes(), from, 2, levels, 0, 1, SORTED);
      Arrays.sort(levels);
      typical[group] = levels[TYPICAL];
      steady[group] = levels[QUIET] > STEADY * levels[TYPICAL] && !diesAway(from);
    }
    int end = first + STEP + WINDOW > mixture.frames() ? tones[0].length : (first + WINDOW) / STEP;
    for (int group = 0; group < tones.length; group++) {
      float beside =
          Rows.min(
              typical, Math.max(0, group - BESIDE), Math.min(tones.length, group + BESIDE + 1));
      for (int step = first / STEP;
          steady[group] && typical[group] > PROMINENT * beside && step < end;
          step++) {
        tones[group][step] = Math.max(tones[group][step], typical[group]);
      }
    }
  }

  private boolean diesAway(int from) {
    float[] magnitudes = mixture.magnitudes();
    int falls = 0;
    for (int i = from + FALL_FRAMES; i < from + WINDOW; i++) {
      falls += magnitudes[i] < 0.998f * magnitudes[i - FALL_FRAMES] ? 1 : 0;
    }
    return falls > MOST_FALLING * (WINDOW - FALL_FRAMES);
  }

  /**
   * Gives the residual at least the tones' share of each cell.
   *
   * @param weights each [groups, frames]: the drums', and last the residual's
   */
  void giveBack(float[][] weights) {
    int frames = mixture.frames();
    for (int group = 0; group < tones.length; group++) {
      for (int frame = 0; frame < frames; frame++) {
        float tone = tones[group][frame / STEP];
        if (tone > 0) {
          int cell = group * frames + frame;
          float ratio = Math.min(1, tone / (mixture.magnitudes()[cell] + Mixture.FAINTEST));
          leaveAtMost(1 - ratio * ratio, weights, cell);
        }
      }
    }
  }

  private static void leaveAtMost(float share, float[][] weights, int cell) {
    int rest = weights.length - 1;
    float drums = 0;
    for (int part = 0; part < rest; part++) {
      drums += weights[part][cell];
    }
    float most = share * (drums + weights[rest][cell]);
    if (drums > most) {
      for (int part = 0; part < rest; part++) {
        weights[part][cell] *= most / drums;
      }
      weights[rest][cell] += drums - most;
    }
  }
}
