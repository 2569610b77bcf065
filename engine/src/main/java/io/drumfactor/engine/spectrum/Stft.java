package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.factor.Rows;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The complex STFT of a stretch of samples, and its least-squares inverse. Frame m covers the
 * samples from m hops on. A spectrum is packed as JTransforms packs it. Thread-safe.
 */
public final class Stft {
  public static final int OVERLAP = 4;

  /** The squared Hann windows of any four successive frames add up to this. */
  private static final float WINDOW_POWER = 1.5f;

  private final FloatFFT_1D fft;
  private final float[] window;
  private final float[] synthesisWindow;

  public Stft(int size) {
    fft = new FloatFFT_1D(size);
    window = Windows.hann(size);
    synthesisWindow = new float[size];
    for (int i = 0; i < size; i++) {
      // JTransforms' unscaled inverse of a real spectrum is half the size times too large.
      synthesisWindow[i] = window[i] / WINDOW_POWER * 2 / size;
    }
  }

  /** With the power of two that is nearest to 2048 samples at 44.1 kHz. */
  public static Stft at(int sampleRate) {
    return new Stft(1 << Math.round(Math.log(2048.0 * sampleRate / 44100) / Math.log(2)));
  }

  public int size() {
    return window.length;
  }

  public int hop() {
    return size() / OVERLAP;
  }

  public int bins() {
    return size() / 2 + 1;
  }

  /** The samples that so many frames cover. */
  public int span(int frames) {
    return (frames - 1) * hop() + size();
  }

  public void analyse(float[] samples, int frame, float[] spectrum) {
    System.arraycopy(samples, frame * hop(), spectrum, 0, size());
    Rows.multiply(spectrum, window);
    fft.realForward(spectrum);
  }

  /** Every frame that the samples hold whole. */
  public float[][] analyse(float[] samples) {
    float[][] spectra = new float[(samples.length - size()) / hop() + 1][size()];
    for (int frame = 0; frame < spectra.length; frame++) {
      analyse(samples, frame, spectra[frame]);
    }
    return spectra;
  }

  /** Adds one frame to the samples, and uses up its spectrum. */
  public void synthesise(float[] spectrum, int frame, float[] samples) {
    fft.realInverse(spectrum, false);
    int at = frame * hop();
    for (int i = 0; i < spectrum.length; i++) {
      samples[at + i] += spectrum[i] * synthesisWindow[i];
    }
  }

  public float[] synthesise(float[][] spectra) {
    float[] samples = new float[span(spectra.length)];
    float[] scratch = new float[size()];
    for (int frame = 0; frame < spectra.length; frame++) {
      System.arraycopy(spectra[frame], 0, scratch, 0, scratch.length);
      synthesise(scratch, frame, samples);
    }
    return samples;
  }

  /** Adds each bin's squared magnitude to {@code powers}. */
  public static void addPowers(float[] spectrum, float[] powers) {
    // JTransforms packs the real Nyquist bin where the zero bin's imaginary part would be.
    int last = spectrum.length / 2;
    powers[0] += spectrum[0] * spectrum[0];
    powers[last] += spectrum[1] * spectrum[1];
    for (int bin = 1; bin < last; bin++) {
      powers[bin] +=
          spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }
  }

  public static float[] magnitudes(float[] spectrum) {
    float[] magnitudes = new float[spectrum.length / 2 + 1];
    addPowers(spectrum, magnitudes);
    for (int bin = 0; bin < magnitudes.length; bin++) {
      magnitudes[bin] = (float) Math.sqrt(magnitudes[bin]);
    }
    return magnitudes;
  }

  /** Multiplies each bin by its gain. {@code out} may be the spectrum itself. */
  public static void filter(float[] spectrum, float[] gains, float[] out) {
    int last = spectrum.length / 2;
    out[0] = spectrum[0] * gains[0];
    out[1] = spectrum[1] * gains[last];
    for (int bin = 1; bin < last; bin++) {
      float gain = gains[bin];
      out[2 * bin] = spectrum[2 * bin] * gain;
      out[2 * bin + 1] = spectrum[2 * bin + 1] * gain;
    }
  }
}
