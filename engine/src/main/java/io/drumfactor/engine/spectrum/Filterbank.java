package io.drumfactor.engine.spectrum;

/** Sums the power of FFT bins into adjacent bands, each bin by the share of it that lies inside. */
public final class Filterbank {
  /** The width of a bin of the papers' 2048-point FFT. Band sums are in units of such bins. */
  static final double REFERENCE_BIN_HERTZ = Framing.REFERENCE_RATE / 2048;

  private final int[] firstBins;
  private final float[][] weights;

  /**
   * Bands between {@code edges} in hertz, over {@code bins} bins that are {@code binHertz} apart.
   */
  public Filterbank(double[] edges, int bins, double binHertz) {
    firstBins = new int[edges.length - 1];
    weights = new float[edges.length - 1][];
    for (int band = 0; band < firstBins.length; band++) {
      double low = edges[band] / binHertz + 0.5;
      double high = edges[band + 1] / binHertz + 0.5;
      int first = Math.clamp((long) (low + 1e-9), 0, bins);
      int end = Math.clamp((long) Math.ceil(high - 1e-9), first, bins);
      firstBins[band] = first;
      weights[band] = new float[end - first];
      for (int bin = first; bin < end; bin++) {
        double share = Math.min(high, bin + 1) - Math.max(low, bin);
        weights[band][bin - first] = (float) (share * binHertz / REFERENCE_BIN_HERTZ);
      }
    }
  }

  /** Writes band b to {@code out[at + b * stride]}. A band above the last bin gets 0. */
  public void apply(float[] power, float[] out, int at, int stride) {
    for (int band = 0; band < weights.length; band++) {
      float[] shares = weights[band];
      int first = firstBins[band];
      float sum = 0;
      for (int i = 0; i < shares.length; i++) {
        sum += shares[i] * power[first + i];
      }
      out[at + band * stride] = sum;
    }
  }
}
