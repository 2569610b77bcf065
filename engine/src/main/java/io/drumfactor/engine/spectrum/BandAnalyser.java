package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.RealTransforms;
import java.util.Arrays;

/**
 * One thread's STFT, reduced to the power in bands. Channels are averaged as powers, not as
 * samples, so that two in opposite phase do not cancel.
 */
final class BandAnalyser {
  /** Frames read and transformed at a time. */
  static final int BATCH = 64;

  /** Frames whose spectra are held at once: they fill the widest vectors, and stay in cache. */
  private static final int TOGETHER = 16;

  private final Recording recording;
  private final Framing framing;
  private final Filterbank[] filterbanks;
  private final Fourier fourier;
  private final float[] window;
  private final float[][] samples;

  /** [channel][frame] of a few frames. */
  private final float[][][] spectra;

  private final float[] power;

  /** [scale][band, frame] */
  private final float[][] batches;

  private float loudestBin;

  BandAnalyser(Recording recording, Framing framing, int paddedWindow, double[][] scales) {
    this.recording = recording;
    this.framing = framing;
    double stretch = recording.sampleRate() / Framing.REFERENCE_RATE;
    window = Windows.hann((int) Math.round(framing.window() * stretch));
    // A full-scale sine peaks at 1, at any rate and with any number of channels.
    float gain = (float) (4.0 / window.length / Math.sqrt(recording.channels()));
    for (int i = 0; i < window.length; i++) {
      window[i] *= gain;
    }
    int size = Integer.highestOneBit((int) Math.round(paddedWindow * stretch) - 1) * 2;
    fourier = new Fourier(new RealTransforms(size));
    spectra = new float[recording.channels()][TOGETHER][size];
    power = new float[size / 2 + 1];

    samples =
        new float[recording.channels()]
            [(int) (BATCH * framing.hop() * stretch) + window.length + 2];
    filterbanks = new Filterbank[scales.length];
    batches = new float[scales.length][];
    for (int scale = 0; scale < scales.length; scale++) {
      filterbanks[scale] =
          new Filterbank(scales[scale], power.length, (double) recording.sampleRate() / size);
      batches[scale] = new float[(scales[scale].length - 1) * BATCH];
    }
  }

  /** The greatest power of any one FFT bin so far. */
  float loudestBin() {
    return loudestBin;
  }

  /**
   * Writes up to BATCH frames into the columns from {@code column} on of {@code
   * out[scale][bands,columns]}.
   */
  void analyse(int firstFrame, int count, float[][] out, int column, int columns) {
    int rate = recording.sampleRate();
    long origin = framing.centreSample(firstFrame, rate);
    int span = (int) (framing.centreSample(firstFrame + count - 1, rate) - origin) + window.length;
    recording.read(origin - window.length / 2, span, samples);
    for (int frame = 0; frame < count; frame++) {
      if (frame % TOGETHER == 0) {
        transform(firstFrame + frame, Math.min(TOGETHER, count - frame), origin);
      }
      Arrays.fill(power, 0);
      for (float[][] channel : spectra) {
        Stft.addPowers(channel[frame % TOGETHER], power);
      }
      loudestBin = Math.max(loudestBin, Rows.peak(power, 0, power.length));
      for (int scale = 0; scale < out.length; scale++) {
        filterbanks[scale].apply(power, batches[scale], frame, BATCH);
      }
    }
    for (int scale = 0; scale < out.length; scale++) {
      for (int band = 0; band < batches[scale].length / BATCH; band++) {
        System.arraycopy(batches[scale], band * BATCH, out[scale], band * columns + column, count);
      }
    }
  }

  private void transform(int firstFrame, int count, long origin) {
    for (int frame = 0; frame < count; frame++) {
      int from = (int) (framing.centreSample(firstFrame + frame, recording.sampleRate()) - origin);
      for (int channel = 0; channel < samples.length; channel++) {
        fourier.analyse(samples[channel], from, window, spectra[channel][frame]);
      }
    }
    fourier.finish();
  }
}
