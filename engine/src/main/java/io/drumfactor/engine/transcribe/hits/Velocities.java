package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;

/** Turns the amplitudes of one drum's hits into MIDI velocities. */
public final class Velocities {
  /** The share of a drum's hits that are softer than its strong ones. */
  private static final double STRONG_SHARE = 0.95;

  private static final int SEVERAL = 5;

  /** A drum that is low in the mix still has to be heard on another kit. */
  private static final double SOFTEST_STRONG = 40;

  private static final double USUAL_STRONG = 112;

  /** Samplers make the amplitude about the velocity to the power of 1.5. */
  private static final double EXPONENT = 1 / 1.5;

  private Velocities() {}

  /** Where nothing says how hard the drum was played. */
  public static int[] of(double[] amplitudes) {
    return scaled(amplitudes, USUAL_STRONG);
  }

  /** {@code full} is the amplitude that velocity 127 would have. */
  static int[] of(double[] amplitudes, double full) {
    return scaled(
        amplitudes,
        Math.clamp(127 * Math.pow(strong(amplitudes) / full, EXPONENT), SOFTEST_STRONG, 125));
  }

  private static int[] scaled(double[] amplitudes, double strongVelocity) {
    double strong = strong(amplitudes);
    int[] velocities = new int[amplitudes.length];
    for (int i = 0; i < velocities.length; i++) {
      velocities[i] =
          Math.clamp(
              Math.round(strongVelocity * Math.pow(amplitudes[i] / strong, EXPONENT)), 1, 127);
    }
    return velocities;
  }

  /** Among several hits the loudest may be a false one, so it never sets the scale. */
  private static double strong(double[] amplitudes) {
    int count = amplitudes.length;
    double share = count < SEVERAL ? STRONG_SHARE : Math.min(STRONG_SHARE, (count - 1.5) / count);
    return Math.max(Curves.quantile(amplitudes, share), Double.MIN_NORMAL);
  }
}
