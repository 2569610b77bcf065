package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import java.util.Arrays;

/**
 * Griffin-Lim's iteration, and Dittmar and Müller's transient restoration, which adds one step to
 * it.
 */
public final class PhaseRestorer {
  private final Stft stft;
  private final float[][] powers;
  private final float[][] spectra;
  private final int silentSamples;

  /**
   * Starts from these spectra, whose magnitudes it keeps and whose phases it changes in place.
   *
   * @param silentSamples how many come before the transient; 0 for Griffin-Lim
   */
  public PhaseRestorer(Stft stft, float[][] spectra, int silentSamples) {
    this.stft = stft;
    this.spectra = spectra;
    this.silentSamples = silentSamples;
    powers = new float[spectra.length][stft.bins()];
    for (int frame = 0; frame < spectra.length; frame++) {
      Stft.addPowers(spectra[frame], powers[frame]);
    }
  }

  /** The signal of the spectra as they stand, before any silence is enforced. */
  public float[] signal() {
    return stft.synthesise(spectra);
  }

  public void iterate(int iterations) {
    float[] gains = new float[stft.bins()];
    for (int iteration = 0; iteration < iterations; iteration++) {
      float[] signal = signal();
      Arrays.fill(signal, 0, silentSamples, 0);
      stft.analyse(signal, spectra);
      for (int frame = 0; frame < spectra.length; frame++) {
        Arrays.fill(gains, 1e-30f);
        Stft.addPowers(spectra[frame], gains);
        toGains(powers[frame], gains);
        Stft.filter(spectra[frame], gains, spectra[frame]);
      }
    }
  }

  private static void toGains(float[] wanted, float[] found) {
    for (int bin = 0; bin < found.length; bin++) {
      found[bin] = (float) Math.sqrt(wanted[bin]) / (float) Math.sqrt(found[bin]);
    }
  }
}
