package io.drumfactor.bench.speed;

import java.util.Locale;

/**
 * One result. A figure that does not apply is 0.
 *
 * @param peakShare of one core's peak on the same instruction set, times the threads
 * @param realTime how many times faster than the audio plays
 * @param spread the slowest repeat less the fastest, as a share of the time
 */
record Timing(
    Key key, double millis, double gigaflops, double peakShare, double realTime, double spread) {
  /** No repeats agree so well that a smaller difference between two runs means anything. */
  private static final double LEAST_NOISE = 0.02;

  Timing withSpread(double fastest, double slowest) {
    return new Timing(key, millis, gigaflops, peakShare, realTime, (slowest - fastest) / millis);
  }

  /** How many times as fast as the other this is, with a ~ where that may be noise. */
  String against(Timing other) {
    double ratio = other.millis / millis;
    boolean noise =
        Math.max(ratio, 1 / ratio) - 1 <= Math.max(LEAST_NOISE, (spread + other.spread) / 2);
    return String.format(Locale.ROOT, "%s%.2fx", noise ? "~" : "", ratio);
  }

  /** The time, in seconds for a whole command. */
  String time() {
    return key.part() == Suite.COMMANDS
        ? String.format(Locale.ROOT, "%.3f s", millis / 1000)
        : String.format(Locale.ROOT, "%.4f ms", millis);
  }

  /** The time, and the rate if there is one. */
  String figures() {
    return time() + (gigaflops > 0 ? String.format(Locale.ROOT, " (%.0f GFLOP/s)", gigaflops) : "");
  }

  String line() {
    return String.format(Locale.ROOT, "%-56s %12s", key.label(), time())
        + optional(" spread %3.0f%%", 100 * spread)
        + optional(" %7.1f GFLOP/s", gigaflops)
        + optional(" %4.0f%% of the peak", 100 * peakShare)
        + optional(" %7.1f x real time", realTime);
  }

  private static String optional(String format, double value) {
    return value > 0 ? String.format(Locale.ROOT, format, value) : "";
  }
}
