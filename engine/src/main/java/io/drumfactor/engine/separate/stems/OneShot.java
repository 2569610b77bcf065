package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.kernels.array.Rows;

/**
 * One hit, cut from its stem for a sampler.
 *
 * @param merit higher for a hit that is strong, rings out, and has little else sounding over it
 */
record OneShot(float[][] samples, double merit) {
  private static final double ATTACK_SECONDS = 0.04;
  private static final double LEAD_SECONDS = 0.0005;
  private static final double STEP_SECONDS = 0.01;
  private static final double LONGEST_SECONDS = 4;
  private static final double GAP_SECONDS = 0.003;

  /** 56 dB under the peak. */
  private static final double SILENT = 0.0016;

  /** 26 dB under the hit's energy: anything cleaner is as good. */
  private static final double CLEAN = 0.0025;

  /** A step whose treble is so many times that of those before begins another stroke, */
  private static final double RISE = 2.5;

  /** unless it lies 40 dB under the attack's. */
  private static final double FAINT_RISE = 1e-4;

  static OneShot none(int channels) {
    return new OneShot(new float[channels][1], 0);
  }

  static double peak(Segment segment, int drum, int hit) {
    int attack = segment.attacks()[drum][hit];
    return peak(
        segment.stems()[drum], attack, attack + segment.mixture().samplesIn(ATTACK_SECONDS));
  }

  private static double peak(float[][] stem, int from, int to) {
    double peak = 0;
    for (float[] channel : stem) {
      int first = Math.clamp(from, 0, channel.length);
      int end = Math.clamp(to, first, channel.length);
      peak = Math.max(peak, Rows.peak(channel, first, end));
    }
    return peak;
  }

  /**
   * This hit, or the {@code rival} if that is better. The recording ends at sample {@code limit}.
   */
  static OneShot of(Segment segment, int drum, int hit, int limit, OneShot rival) {
    Mixture mixture = segment.mixture();
    float[][] stem = segment.stems()[drum];
    int[] attacks = segment.attacks()[drum];
    double peak = peak(segment, drum, hit);
    int start = Math.max(0, attacks[hit] - mixture.samplesIn(LEAD_SECONDS));
    int next = hit + 1 < attacks.length ? attacks[hit + 1] - mixture.samplesIn(GAP_SECONDS) : limit;
    int latest =
        Math.min(
            Math.min(next, start + mixture.samplesIn(LONGEST_SECONDS)),
            Math.min(limit, stem[0].length - mixture.stft().size()));
    int step = mixture.samplesIn(STEP_SECONDS);
    int end = Math.min(latest, start + mixture.samplesIn(ATTACK_SECONDS));
    while (end < latest && peak(stem, end, end + 3 * step) > SILENT * peak) {
      end = Math.min(latest, end + step);
    }
    if (peak == 0 || end <= start) {
      return rival;
    }
    if (merit(mixture, stem, start, end, peak) <= rival.merit) {
      return rival;
    }
    end = beforeAnotherStroke(stem, start, end, step);
    double merit = merit(mixture, stem, start, end, peak);
    return merit > rival.merit
        ? new OneShot(faded(Part.cut(stem, start, end), mixture), merit)
        : rival;
  }

  private static double merit(Mixture mixture, float[][] stem, int start, int end, double peak) {
    int step = mixture.samplesIn(STEP_SECONDS);
    double cutOff = peak(stem, end - step, end) / peak;
    double earlier = peak(stem, start - 3 * step, start - step / 2) / peak;
    return peak
        * Math.sqrt(end - start)
        / (CLEAN
            + 0.1 * intrusion(mixture.samples(), stem, start, end)
            + cutOff * cutOff
            + earlier * earlier);
  }

  /** A sound only dies away. Where its stem rises again, the masks have let another drum in. */
  static int beforeAnotherStroke(float[][] stem, int start, int end, int step) {
    double[] slopes = new double[(end - start) / step];
    for (float[] channel : stem) {
      for (int i = 1; i < slopes.length * step; i++) {
        double slope = channel[start + i] - channel[start + i - 1];
        slopes[i / step] += slope * slope;
      }
    }
    double faint = FAINT_RISE * Curves.max(slopes);
    for (int i = (int) Math.round(ATTACK_SECONDS / STEP_SECONDS) + 1; i < slopes.length; i++) {
      if (slopes[i]
          > RISE * Math.max(Math.max(slopes[i - 2], slopes[i - 3]), slopes[i - 4]) + faint) {
        return start + (i - 1) * step;
      }
    }
    return end;
  }

  /** The energy of all else, over the hit's own. Every few samples tell enough. */
  private static double intrusion(float[][] mixture, float[][] stem, int from, int to) {
    double own = Double.MIN_NORMAL;
    double others = 0;
    for (int channel = 0; channel < stem.length; channel++) {
      for (int i = from; i < to; i += 7) {
        own += stem[channel][i] * (double) stem[channel][i];
        others += Math.pow(mixture[channel][i] - stem[channel][i], 2);
      }
    }
    return others / own;
  }

  private static float[][] faded(float[][] samples, Mixture mixture) {
    int length = samples[0].length;
    int in = Math.min(length / 2, mixture.samplesIn(LEAD_SECONDS));
    int out = Math.max(1, length / 4);
    for (float[] channel : samples) {
      for (int i = 0; i < in; i++) {
        channel[i] *= (float) i / in;
      }
      for (int i = 0; i < out; i++) {
        channel[length - 1 - i] *= (float) (0.5 - 0.5 * Math.cos(Math.PI * i / out));
      }
    }
    return samples;
  }
}
