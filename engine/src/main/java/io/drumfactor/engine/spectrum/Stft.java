package io.drumfactor.engine.spectrum;

import io.drumfactor.kernels.fft.Fourier;

/**
 * The complex STFT of a stretch of samples, and its least-squares inverse. Frame m covers the
 * samples from m hops on. A spectrum is packed as {@link Fourier} packs it. Thread-safe.
 */
public final class Stft {
  public static final int OVERLAP = 4;

  /** The squared Hann windows of any four successive frames add up to this. */
  private static final float WINDOW_POWER = 1.5f;

  /** Each has over 100 kB of scratch space, too much to make anew for each hit. */
  private final ThreadLocal<Fourier> fouriers;

  private final float[] window;
  private final float[] synthesisWindow;

  public Stft(int size) {

    fouriers = ThreadLocal.withInitial(() -> new Fourier(size));
    window = Windows.hann(size);
    synthesisWindow = new float[size];
    for (int i = 0; i < size; i++) {
      // The unscaled inverse is half the size times too large.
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

  /**
   * This thread's, for the calls that take one. Their results are there after its {@code finish},
   * which must come before any other use.
   */
  public Fourier fourier() {
    return fouriers.get();
  }

  public void analyse(Fourier fourier, float[] samples, int frame, float[] spectrum) {
    fourier.analyse(samples, frame * hop(), window, spectrum);
  }

  /** Every frame that the samples hold whole. */
  public float[][] analyse(float[] samples) {
    float[][] spectra = new float[(samples.length - size()) / hop() + 1][size()];
    analyse(samples, spectra);
    return spectra;
  }

  /** The first frames, as many as there are spectra. */
  public void analyse(float[] samples, float[][] spectra) {
    Fourier fourier = fourier();
    for (int frame = 0; frame < spectra.length; frame++) {
      analyse(fourier, samples, frame, spectra[frame]);
    }
    fourier.finish();
  }

  /** Adds one frame to the samples. */
  public void synthesise(Fourier fourier, float[] spectrum, int frame, float[] samples) {
    fourier.synthesise(spectrum, synthesisWindow, samples, frame * hop());
  }

  public float[] synthesise(float[][] spectra) {
    return synthesise(new float[][][] {spectra})[0];
  }

  /** Each channel's samples, from its spectra. */
  public float[][] synthesise(float[][][] spectra) {
    float[][] samples = new float[spectra.length][span(spectra[0].length)];
    Fourier fourier = fourier();
    for (int channel = 0; channel < spectra.length; channel++) {
      for (int frame = 0; frame < spectra[channel].length; frame++) {
        synthesise(fourier, spectra[channel][frame], frame, samples[channel]);
      }
    }
    fourier.finish();
    return samples;
  }

  /** Adds each bin's squared magnitude to {@code powers}. */
  public static void addPowers(float[] spectrum, float[] powers) {
    // The real Nyquist bin is packed where the zero bin's imaginary part would be.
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
