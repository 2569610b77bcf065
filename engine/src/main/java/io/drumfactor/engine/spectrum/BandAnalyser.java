package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.Fourier;
import io.drumfactor.kernels.product.Panel;
import java.util.Arrays;

/**
 * One thread's STFT, reduced to the power in bands. Channels are averaged as powers, not as
 * samples, so that two in opposite phase do not cancel.
 */
final class BandAnalyser {
  /** Frames read and transformed at a time. */
  static final int BATCH = 64;

  /** Frames whose spectra are held at once: they fill the widest vectors, and stay in cache. */
  static final int TOGETHER = 16;

  private final Recording recording;
  private final Filterbank[] filterbanks;
  private final Fourier fourier;
  private final float[] window;
  private float[][] samples;

  /** [bin][frame] of a few frames. */
  private final Panel powers;

  private final int[] starts = new int[TOGETHER];

  BandAnalyser(Recording recording, int windowLength, int paddedWindow, double[][] scales) {
    this.recording = recording;
    double stretch = recording.sampleRate() / Framing.REFERENCE_RATE;
    window = Windows.hann((int) Math.round(windowLength * stretch));
    // A full-scale sine peaks at 1, at any rate and with any number of channels.
    float gain = (float) (4.0 / window.length / Math.sqrt(recording.channels()));
    for (int i = 0; i < window.length; i++) {
      window[i] *= gain;
    }
    int size = Integer.highestOneBit((int) Math.round(paddedWindow * stretch) - 1) * 2;
    fourier = new Fourier(size);
    powers = Panel.of(size / 2 + 1, TOGETHER);
    samples = new float[recording.channels()][0];
    filterbanks = new Filterbank[scales.length];

    for (int scale = 0; scale < scales.length; scale++) {
      filterbanks[scale] =
          new Filterbank(scales[scale], size / 2 + 1, (double) recording.sampleRate() / size);
    }
  }

  /**
   * Writes up to BATCH frames of {@code out[scale][bands,frames]}, and returns the greatest power
   * of any one FFT bin in them.
   */
  float analyse(Framing framing, int first, float[][] out, int frames) {
    int rate = recording.sampleRate();
    int last = Math.min(first + BATCH, frames) - 1;
    long origin = framing.centreSample(first, rate);
    int span = (int) (framing.centreSample(last, rate) - origin) + window.length;
    makeRoom(span);
    recording.read(origin - window.length / 2, span, samples);
    float loudest = 0;
    for (int frame = first; frame <= last; frame += TOGETHER) {
      for (int i = 0; i < TOGETHER; i++) {
        starts[i] = (int) (framing.centreSample(Math.min(frame + i, last), rate) - origin);
      }
      transform(frame, out, frames);
      loudest = Math.max(loudest, Rows.peak(powers.values(), 0, powers.values().length));
    }
    return loudest;
  }

  /** Writes up to TOGETHER frames, each centred at its own seconds from the recording's start. */
  void analyseAt(double[] centres, int first, float[][] out) {
    makeRoom(TOGETHER * window.length);
    // The first place is filled last, since every frame is read into it.
    for (int i = TOGETHER - 1; i >= 0; i--) {
      double centre = centres[Math.min(first + i, centres.length - 1)];
      recording.read(
          Math.round(centre * recording.sampleRate()) - window.length / 2, window.length, samples);
      starts[i] = i * window.length;
      for (float[] channel : samples) {
        System.arraycopy(channel, 0, channel, starts[i], window.length);
      }
    }
    transform(first, out, centres.length);
  }

  private void makeRoom(int length) {
    if (samples[0].length < length) {
      samples = new float[samples.length][length + 2];
    }
  }

  private void transform(int frame, float[][] out, int frames) {
    Arrays.fill(powers.values(), 0);
    for (float[] channel : samples) {
      fourier.addPowers(channel, starts, window, powers);
    }
    for (int scale = 0; scale < out.length; scale++) {
      filterbanks[scale].apply(
          powers, Math.min(TOGETHER, frames - frame), out[scale], frame, frames);
    }
  }
}
