package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.Fourier;
import java.util.Arrays;

/**
 * Some seconds of a recording, analysed.
 *
 * @param start the recording's sample at which {@code samples} begin
 * @param samples [channel][sample]
 * @param spectra [channel][frame], packed
 * @param magnitudes [groups, frames] of the channels' mean power, so that none cancels another
 * @param peak what the magnitudes were divided by
 */
record Mixture(
    Stft stft,
    BinGroups groups,
    int sampleRate,
    long start,
    float[][] samples,
    float[][][] spectra,
    float[] magnitudes,
    float peak) {
  /** As many frames as share a cache line of the magnitudes. */
  static final int BATCH = 16;

  /** Added to a magnitude, it keeps every share and mask defined in silence. */
  static final float FAINTEST = 1e-7f;

  static Mixture read(
      Recording recording, long start, int frames, Stft stft, BinGroups groups, Workers workers) {
    float[][] samples = new float[recording.channels()][stft.span(frames)];
    recording.read(start, stft.span(frames), samples);
    float[][][] spectra = new float[samples.length][frames][];
    float[] magnitudes = new float[groups.count() * frames];

    workers.run(
        Math.ceilDiv(frames, BATCH),
        (batch, worker) -> {
          int end = Math.min(frames, (batch + 1) * BATCH);
          Fourier fourier = stft.fourier();
          for (int frame = batch * BATCH; frame < end; frame++) {
            for (int channel = 0; channel < samples.length; channel++) {
              spectra[channel][frame] = new float[stft.size()];
              stft.analyse(fourier, samples[channel], frame, spectra[channel][frame]);
            }
          }
          fourier.finish();
          float[] powers = new float[stft.bins()];
          for (int frame = batch * BATCH; frame < end; frame++) {
            Arrays.fill(powers, 0);
            for (int channel = 0; channel < samples.length; channel++) {
              Stft.addPowers(spectra[channel][frame], powers);
            }
            groups.magnitudes(powers, magnitudes, frame, frames);
          }
        });
    float peak = Math.max(Rows.peak(magnitudes, 0, magnitudes.length), 1e-15f);
    if (!(peak < 1e17f)) {
      throw new BadInputException("the samples are far too large to be audio");
    }
    Rows.scaleAboveFloor(magnitudes, 0, magnitudes.length, 1 / peak);
    return new Mixture(
        stft, groups, recording.sampleRate(), start, samples, spectra, magnitudes, peak);
  }

  /**
   * [groups, frames]: the power of each group's bins together, on the magnitudes' scale, and above
   * 0.
   */
  float[] powers() {
    float[] powers = new float[magnitudes.length];
    for (int group = 0, frames = frames(); group < groups.count(); group++) {
      float perBin = 1f / groups.width(group);
      for (int i = group * frames; i < (group + 1) * frames; i++) {
        float magnitude = magnitudes[i] + FAINTEST;
        powers[i] = magnitude * magnitude * perBin;
      }
    }
    return powers;
  }

  /** Where it begins among the recording's frames. */
  int firstFrame() {
    return (int) (start / stft.hop());
  }

  int channels() {
    return samples.length;
  }

  int frames() {
    return spectra[0].length;
  }

  /** The recording's sample at which the frame after the last would begin. */
  long heardUntil() {
    return start + (long) frames() * stft.hop();
  }

  /** The frame, with its fraction, that is centred on one of these samples. */
  double frameAt(int sample) {
    return (sample - stft.size() / 2.0) / stft.hop();
  }

  int samplesIn(double seconds) {
    return (int) Math.round(seconds * sampleRate);
  }

  double hertz(int group) {
    return groups.centre(group) * sampleRate / stft.size();
  }
}
