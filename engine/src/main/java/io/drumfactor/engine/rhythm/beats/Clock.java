package io.drumfactor.engine.rhythm.beats;

import java.util.Arrays;

/**
 * Turns pulses into seconds and back. The tempo is even from each knot to the next, and the first
 * and last tempos go on for ever.
 *
 * @param knots at least two pulses, rising
 * @param seconds the time of each knot
 */
public record Clock(int[] knots, double[] seconds) {
  /** With pulse 0 at {@code start}. */
  static Clock steady(double start, double period) {
    return new Clock(new int[] {0, 1}, new double[] {start, start + period});
  }

  public double secondsAt(double pulse) {
    int span = span(Arrays.binarySearch(knots, (int) Math.floor(pulse)));
    return seconds[span] + (pulse - knots[span]) * period(span);
  }

  public double pulseAt(double time) {
    int span = span(Arrays.binarySearch(seconds, time));
    return knots[span] + (time - seconds[span]) / period(span);
  }

  /** The seconds from this pulse to the next. */
  public double periodAt(int pulse) {
    return period(span(Arrays.binarySearch(knots, pulse)));
  }

  private int span(int found) {
    return Math.clamp(found >= 0 ? found : -found - 2, 0, knots.length - 2);
  }

  private double period(int span) {
    return (seconds[span + 1] - seconds[span]) / (knots[span + 1] - knots[span]);
  }
}
