package io.drumfactor.engine.sieve;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.spectrum.Stft;
import java.util.Arrays;

/**
 * Reads pitch from how the bins' phases step from frame to frame. A level tone takes the same step
 * each time. For one thread.
 */
final class Phases {
  /** Up to 5.4 kHz. */
  private static final int BANDS = 74;

  /** Those of one or two bins. */
  private static final int PITCH_BANDS = 38;

  private final float[][][] spectra;
  private final double gain;
  private final int[] firsts = new int[BANDS];
  private final int[] ends = new int[BANDS];

  /** The step of a tone at each band's centre. */
  private final double[] cosines = new double[PITCH_BANDS];

  private final double[] sines = new double[PITCH_BANDS];

  /** For each channel, each bin's last step: its real part, its imaginary part and its size. */
  private final double[][] last;

  /** The same three of each bin, summed over the channels: the step, and its change. */
  private final double[] steps;

  private final double[] bends;

  /** {@code gain} brings the loudest cell to 1. */
  Phases(float[][][] spectra, SieveBands bands, double gain) {
    this.spectra = spectra;
    this.gain = gain;
    // The Nyquist bin is packed where the first one's imaginary part would be.
    Arrays.setAll(firsts, band -> Math.min(bands.first(band), bands.bins() - 1));
    Arrays.setAll(ends, band -> Math.min(bands.end(band), bands.bins() - 1));
    Arrays.setAll(cosines, band -> Math.cos(2 * Math.PI * bands.centre(band) / Stft.OVERLAP));
    Arrays.setAll(sines, band -> Math.sin(2 * Math.PI * bands.centre(band) / Stft.OVERLAP));
    steps = new double[3 * ends[BANDS - 1]];
    bends = new double[steps.length];
    last = new double[spectra.length][steps.length];
  }

  /**
   * Three channels of each band: how steady its pitch is, which way it glides, and where it lies.
   */
  void draw(int first, int end, Channels out) {
    for (int frame = Math.max(1, first); frame <= Math.min(end, out.columns() - 1); frame++) {
      Arrays.fill(steps, 0);
      Arrays.fill(bends, 0);
      for (int channel = 0; channel < spectra.length; channel++) {
        step(spectra[channel][frame - 1], spectra[channel][frame], last[channel]);
      }
      if (frame > first) {
        drawBends(frame - 1, out);
      }
      if (frame < end) {
        drawPitches(frame, out);
      }
    }
  }

  private void step(float[] before, float[] now, double[] previous) {
    double scale = gain * gain;
    for (int i = 0, at = 0; at < steps.length; i += 2, at += 3) {
      double nowImaginary = i == 0 ? 0 : now[i + 1];
      double beforeImaginary = i == 0 ? 0 : before[i + 1];
      double real = scale * ((double) now[i] * before[i] + nowImaginary * beforeImaginary);
      double imaginary = scale * (nowImaginary * before[i] - now[i] * beforeImaginary);
      double size = Math.sqrt(real * real + imaginary * imaginary);
      bends[at] += real * previous[at] + imaginary * previous[at + 1];
      bends[at + 1] += imaginary * previous[at] - real * previous[at + 1];
      bends[at + 2] += size * previous[at + 2];
      steps[at] += real;
      steps[at + 1] += imaginary;
      steps[at + 2] += size;
      previous[at] = real;
      previous[at + 1] = imaginary;
      previous[at + 2] = size;
    }
  }

  private void drawBends(int frame, Channels out) {
    for (int band = 0; band < BANDS; band++) {
      double size = sum(bends, band, 2) + 1e-18;
      int channel = band * SievePicture.CHANNELS;
      out.values()[out.at(channel) + frame] = (float) (sum(bends, band, 0) / size);
      out.values()[out.at(channel + 1) + frame] = (float) (2 * sum(bends, band, 1) / size);
    }
  }

  private void drawPitches(int frame, Channels out) {
    for (int band = 0; band < PITCH_BANDS; band++) {
      double offset = sum(steps, band, 1) * cosines[band] - sum(steps, band, 0) * sines[band];
      out.values()[out.at(band * SievePicture.CHANNELS + 2) + frame] =
          (float) (offset / (sum(steps, band, 2) + 1e-9));
    }
  }

  private double sum(double[] triples, int band, int part) {
    double sum = 0;
    for (int bin = firsts[band]; bin < ends[band]; bin++) {
      sum += triples[3 * bin + part];
    }
    return sum;
  }
}
