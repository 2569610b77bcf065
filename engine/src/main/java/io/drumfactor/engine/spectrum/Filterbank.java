package io.drumfactor.engine.spectrum;

import io.drumfactor.kernels.product.Panel;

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

  /**
   * From [bin][frame] to {@code out[at + band * stride + frame]}, for so many frames. A band above
   * the last bin gets 0.
   */
  public void apply(Panel powers, int frames, float[] out, int at, int stride) {
    float[] sums = new float[powers.stride()];
    for (int band = 0; band < weights.length; band++) {
      for (int frame = 0; frame < frames; frame += 4) {
        sumFour(weights[band], powers, powers.at(firstBins[band], frame), sums, frame);
      }
      System.arraycopy(sums, 0, out, at + band * stride, frames);
    }
  }

  /** Four frames at once, as one sum would wait on each addition. */
  private static void sumFour(float[] shares, Panel powers, int from, float[] sums, int to) {
    float[] in = powers.values();
    float first = 0, second = 0, third = 0, fourth = 0;
    for (int i = 0, at = from; i < shares.length; i++, at += powers.stride()) {
      first += shares[i] * in[at];
      fourth += shares[i] * in[at + 3];
      second += shares[i] * in[at + 1];
      third += shares[i] * in[at + 2];
    }
    sums[to] = first;
    sums[to + 1] = second;
    sums[to + 2] = third;
    sums[to + 3] = fourth;
  }
}
