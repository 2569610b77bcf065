package io.drumfactor.engine.separate.stems;

import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * A drum's hits, lined up by their waveforms.
 *
 * @param starts in order, each a little before its attack
 * @param gains how much of the usual waveform each holds
 */
record Strokes(int[] starts, float[] gains) {
  static final double BEFORE_SECONDS = 0.01;

  private static final double COMPARED_SECONDS = 0.08;
  private static final double REACH_SECONDS = 0.015;
  private static final int ROUNDS = 2;

  /** {@code stem} is [channel][sample] in the low band, and the onsets are the mixture's. */
  static Strokes linedUp(float[][] stem, int[] onsets, LowBand band) {
    int length = band.samplesIn(COMPARED_SECONDS);
    int reach = band.samplesIn(REACH_SECONDS);
    int[] scored = new int[onsets.length];
    Arrays.setAll(scored, hit -> band.placeOf(onsets[hit]) - band.samplesIn(BEFORE_SECONDS));
    int[] starts = scored.clone();
    for (int round = 0; round < ROUNDS; round++) {
      float[][] usual = mean(stem, starts, length);
      Arrays.setAll(starts, hit -> bestStart(stem, usual, scored[hit] - reach, 2 * reach + 1));
    }
    Arrays.sort(starts);
    float[][] usual = mean(stem, starts, length);
    float energy = product(usual, 0, usual) + Float.MIN_NORMAL;
    float[] gains = new float[starts.length];
    for (int hit = 0; hit < gains.length; hit++) {
      gains[hit] = Math.max(0, product(stem, starts[hit], usual) / energy);
    }
    return new Strokes(starts, gains);
  }

  int count() {
    return starts.length;
  }

  /** A stroke lasts until the next one stops it, and at most {@code longest}. */
  int length(int hit, int longest) {
    return hit + 1 < count() ? Math.min(longest, starts[hit + 1] - starts[hit]) : longest;
  }

  /** With silence beyond the signal's ends. */
  static float[] cut(float[] signal, int start, int length) {
    float[] cut = new float[length];
    int from = Math.clamp(start, 0, signal.length);
    int count = Math.min(signal.length, start + length) - from;
    if (count > 0) {
      System.arraycopy(signal, from, cut, from - start, count);
    }
    return cut;
  }

  private static float[][] mean(float[][] stem, int[] starts, int length) {
    float[][] mean = new float[stem.length][length];
    for (int channel = 0; channel < stem.length; channel++) {
      for (int start : starts) {
        Rows.addScaled(mean[channel], cut(stem[channel], start, length), 1f / starts.length);
      }
    }
    return mean;
  }

  private static float product(float[][] stem, int start, float[][] usual) {
    float sum = 0;
    for (int channel = 0; channel < stem.length; channel++) {
      float[] stroke = cut(stem[channel], start, usual[channel].length);
      for (int i = 0; i < stroke.length; i++) {
        sum += stroke[i] * usual[channel][i];
      }
    }
    return sum;
  }

  private static int bestStart(float[][] stem, float[][] usual, int earliest, int choices) {
    float[] matches = new float[choices];
    float[] shifted = new float[choices];
    for (int channel = 0; channel < stem.length; channel++) {
      float[] around = cut(stem[channel], earliest, choices + usual[channel].length);
      // Every other sample says all, since the low band has twice the rate that it needs.
      for (int i = 0; i < usual[channel].length; i += 2) {
        System.arraycopy(around, i, shifted, 0, choices);
        Rows.addScaled(matches, shifted, usual[channel][i]);
      }
    }
    int best = choices / 2;
    for (int i = 0; i < choices; i++) {
      best = matches[i] > matches[best] ? i : best;
    }
    return earliest + best;
  }
}
