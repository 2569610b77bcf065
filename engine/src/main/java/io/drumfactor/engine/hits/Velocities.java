package io.drumfactor.engine.hits;

import java.util.Arrays;

/** Turns the amplitudes of one drum's hits into MIDI velocities. */
final class Velocities {
  /** What a drum's strong hits get. The level of a recording says nothing of how hard it was played. */
  private static final double STRONG = 112;

  private static final double STRONG_SHARE = 0.95;

  /** Samplers make the amplitude about the velocity to the power of 1.5 to 2. */
  private static final double EXPONENT = 0.6;

  private Velocities() {}

  static int[] of(double[] amplitudes) {
    double[] sorted = amplitudes.clone();
    Arrays.sort(sorted);
    int[] velocities = new int[amplitudes.length];
    for (int i = 0; i < velocities.length; i++) {
      double strong = Math.max(sorted[(int) (STRONG_SHARE * sorted.length)], Double.MIN_NORMAL);
      velocities[i] = Math.clamp(Math.round(STRONG * Math.pow(amplitudes[i] / strong, EXPONENT)), 1, 127);
    }
    return velocities;
  }
}
