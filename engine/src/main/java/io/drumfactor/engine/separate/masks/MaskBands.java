package io.drumfactor.engine.separate.masks;

/**
 * The bands in which masks are corrected: single bins of a 2048-point FFT at 44.1 kHz up to 290 Hz,
 * and equal musical intervals above.
 */
public final class MaskBands {
  public static final int COUNT = 64;

  private static final int SINGLE_BINS = 14;
  private static final int BINS = 1025;
  private static final double BIN_HERTZ = 44100.0 / 2048;

  private MaskBands() {}

  /** The band that holds a frequency, with the fraction of the way through it. */
  public static double place(double hertz) {
    double bins = hertz / BIN_HERTZ + 0.5;
    return bins < SINGLE_BINS
        ? bins
        : SINGLE_BINS
            + (COUNT - SINGLE_BINS)
                * Math.log(bins / SINGLE_BINS)
                / Math.log((double) BINS / SINGLE_BINS);
  }
}
