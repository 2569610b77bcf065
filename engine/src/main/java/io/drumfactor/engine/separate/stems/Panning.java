package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How loud each part is in one channel, which is how a drum keeps its place in the stereo image.
 */
final class Panning {
  private static final int ITERATIONS = 12;

  /** A hit is fully heard so many frames after the one that is centred on it. */
  private static final int LATER = 2;

  private Panning() {}

  /**
   * Fits the parts' shares of the mixture to this channel's own magnitudes just after each hit.
   *
   * @param weights [part][frame][group]
   */
  static float[] gains(Mixture mixture, int channel, float[][][] weights, int[][] onsets) {
    BitSet struck = new BitSet();
    for (int[] drum : onsets) {
      for (int onset : drum) {
        struck.set(Math.clamp((long) mixture.frameAt(onset) + LATER, 0, mixture.frames() - 1));
      }
    }
    int groups = mixture.groups().count();
    float[] heard = new float[struck.cardinality() * groups];
    float[] mixed = new float[heard.length];
    float[][] parts = new float[weights.length][heard.length];
    float[] powers = new float[mixture.stft().bins()];
    for (int frame = struck.nextSetBit(0), at = 0;
        frame >= 0;
        frame = struck.nextSetBit(frame + 1), at += groups) {
      Arrays.fill(powers, 0);
      Stft.addPowers(mixture.spectra()[channel][frame], powers);
      mixture.groups().magnitudes(powers, heard, at, 1);
      Rows.copy(mixture.magnitudes(), frame, mixture.frames(), mixed, at, 1, groups);
      for (int part = 0; part < parts.length; part++) {
        System.arraycopy(weights[part][frame], 0, parts[part], at, groups);
      }
    }
    Rows.scaleAboveFloor(heard, 0, heard.length, 1 / mixture.peak());
    float[] gains = Rows.filled(parts.length, 1);
    float[] perWeight = over(mixed, parts, gains);
    double[] masses = new double[parts.length];
    for (int part = 0; part < parts.length; part++) {
      Rows.multiply(parts[part], perWeight);
      masses[part] = Rows.sum(parts[part], 0, heard.length);
    }
    float[] explained = new float[heard.length];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      float[] ratio = over(heard, parts, gains);
      for (int part = 0; part < parts.length; part++) {
        System.arraycopy(ratio, 0, explained, 0, ratio.length);
        Rows.multiply(explained, parts[part]);
        double factor = (Rows.sum(explained, 0, explained.length) + 1e-30) / (masses[part] + 1e-30);
        gains[part] = (float) Math.clamp(gains[part] * factor, 1e-3, 1e3);
      }
    }
    return gains;
  }

  /** The values over the parts' weighted sum. */
  private static float[] over(float[] values, float[][] parts, float[] gains) {
    float[] ratios = Rows.filled(values.length, 1e-30f);
    for (int part = 0; part < parts.length; part++) {
      Rows.addScaled(ratios, parts[part], gains[part]);
    }
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = values[i] / ratios[i];
    }
    return ratios;
  }
}
