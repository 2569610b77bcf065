package io.drumfactor.engine.separate.sieve;

import java.util.Arrays;

/**
 * Which bins of a spectrum make up each of the sieve's bands. In a 2048-point FFT at 44.1 kHz those
 * are single bins up to 540 Hz, and then 4% of their frequency wide.
 */
public record SieveBands(int bins, double binHertz) {
  public static final int COUNT = 104;

  private static final double USUAL_BIN_HERTZ = 44100.0 / 2048;
  private static final int[] EDGES = new int[COUNT + 1];
  private static final double[] HERTZ = new double[COUNT];

  static {
    for (int band = 0; band < COUNT; band++) {
      EDGES[band + 1] = EDGES[band] + 1 + (int) (EDGES[band] * 0.04);
      HERTZ[band] = (EDGES[band] + EDGES[band + 1] - 1) / 2.0 * USUAL_BIN_HERTZ;
    }
  }

  /** The band whose centre is at a frequency, or the fraction of the way between two. */
  public static double place(double hertz) {
    int found = Arrays.binarySearch(HERTZ, Math.clamp(hertz, 0, HERTZ[COUNT - 1]));
    int above = -found - 1;
    return found >= 0 ? found : above - (HERTZ[above] - hertz) / (HERTZ[above] - HERTZ[above - 1]);
  }

  static int usualWidth(int band) {
    return EDGES[band + 1] - EDGES[band];
  }

  /** In bins. */
  double centre(int band) {
    return HERTZ[band] / binHertz;
  }

  /** A band that holds no bin's centre borrows the nearest bin. One above the spectrum has none. */
  int first(int band) {
    return Math.min(
        bins, edge(band) < edge(band + 1) ? edge(band) : (int) Math.round(centre(band)));
  }

  int end(int band) {
    return Math.min(bins, Math.max(first(band) + 1, edge(band + 1)));
  }

  private int edge(int band) {
    return (int) Math.ceil((EDGES[band] - 0.5) * USUAL_BIN_HERTZ / binHertz);
  }
}
