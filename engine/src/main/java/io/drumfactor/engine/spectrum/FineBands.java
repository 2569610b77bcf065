package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;

/**
 * A recording as the picker hears it, on the frames of {@link FrontEnd#BANDS}.
 *
 * @param longPowers [COUNT, frames] through a long window, which tells pitches apart
 * @param shortPowers the same through a window half as long, which keeps attacks sharp
 * @param coarse the NMFD's matrix, from the long window's own transforms
 */
public record FineBands(float[] longPowers, float[] shortPowers, Spectrogram coarse) {
  public static final int COUNT = 80;

  /** With this knee no band is narrower than three quarters of a bin of the long window's FFT. */
  private static final double KNEE_HERTZ = 300;

  /** The long window's share of the time that both take. */
  private static final double LONG_SHARE = 0.7;

  public static FineBands of(Recording recording, Workers workers, Steps steps) {
    double[] edges = new double[COUNT + 1];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = FrontEnd.bandEdge((double) i / COUNT, KNEE_HERTZ);
    }
    Framing slow = FrontEnd.BANDS.framing();
    Framing quick = new Framing(slow.window() / 2, slow.hop(), slow.lead());
    int frames = slow.frames(recording.seconds());
    double[][] both = {FrontEnd.BANDS.edges(), edges};
    BandPowers first =
        BandPowers.of(
            recording,
            slow,
            slow.window(),
            both,
            frames,
            workers,
            share -> steps.reached(LONG_SHARE * share));
    BandPowers second =
        BandPowers.of(
            recording,
            quick,
            quick.window(),
            new double[][] {edges},
            frames,
            workers,
            share -> steps.reached(LONG_SHARE + (1 - LONG_SHARE) * share));
    return new FineBands(
        first.values()[1], second.values()[0], FrontEnd.BANDS.scaled(first, recording, workers));
  }

  public int frames() {
    return coarse.frames();
  }

  /** The greatest power of any of these frames, over all bands. */
  public float loudest(int from, int count) {
    float[] totals = new float[count];
    float[] row = new float[count];
    for (int band = 0; band < COUNT; band++) {
      System.arraycopy(longPowers, band * frames() + from, row, 0, count);
      Rows.add(totals, row);
    }
    return Rows.max(totals, 0, count);
  }
}
