package io.drumfactor.engine.separate.stems;

/** Finds where a hit begins, in a signal that holds that hit alone and its pre-echo. */
final class AttackFinder {
  /** Anything 30 dB under the mean is equally quiet. */
  private static final double FLOOR = 1e-3;

  /**
   * What leaving the scored time costs, per sample: a faint hit among loud ones stays where it is.
   */
  private static final double MOVING_COST = 0.35;

  /** The full cost is reached at this share of {@code after}. */
  private static final double NEAR = 0.1;

  private AttackFinder() {}

  /**
   * The sample from {@code earliest} to {@code latest} at which the signal is best told as quiet
   * before and loud after (the two-variance likelihood), or -1 if it does not rise there.
   */
  static int find(float[][] signal, int expected, int earliest, int latest, int after) {
    int from = Math.max(0, earliest - after / 2);
    int count = Math.max(0, Math.min(signal[0].length, latest + after) - from);
    double[] energy = new double[count + 1];
    for (int i = 0; i < count; i++) {
      energy[i + 1] = energy[i];
      for (float[] channel : signal) {
        energy[i + 1] += channel[from + i] * (double) channel[from + i];
      }
    }
    double floor = FLOOR * energy[count] / count + Double.MIN_NORMAL;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int split = Math.max(1, earliest - from);
        split < Math.min(count, latest - from);
        split += Math.max(1, after / 128)) {
      double quiet = energy[split] / split + floor;
      double loud = (energy[count] - energy[split]) / (count - split) + floor;
      double cost = split * Math.log(quiet) + (count - split) * Math.log(loud);
      cost += count * MOVING_COST * Math.min(1, Math.abs(from + split - expected) / (NEAR * after));
      if (cost < least && loud > 2 * quiet) {
        least = cost;
        best = from + split;
      }
    }
    return best;
  }
}
