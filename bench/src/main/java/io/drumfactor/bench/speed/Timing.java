package io.drumfactor.bench.speed;

import java.util.Locale;

/**
 * One result. A figure that does not apply is 0.
 *
 * @param peakShare of one core's peak on the same instruction set, times the threads
 * @param realTime how many times faster than the audio plays
 */
record Timing(Key key, double millis, double gigaflops, double peakShare, double realTime) {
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
        + optional(" %7.1f GFLOP/s", gigaflops)
        + optional(" %4.0f%% of the peak", 100 * peakShare)
        + optional(" %7.1f x real time", realTime);
  }

  private static String optional(String format, double value) {
    return value > 0 ? String.format(Locale.ROOT, format, value) : "";
  }
}
