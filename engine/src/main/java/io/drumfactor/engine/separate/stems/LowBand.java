package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;

/**
 * The lowest bins of a mixture's spectra, up to about 1.4 kHz, as a signal at a low rate. A smaller
 * STFT of that signal has the same frames and the same bins, for an eighth of the work.
 */
final class LowBand {
  /** Twice what the bins need, so that whole samples are fine enough to line up strokes. */
  private static final int SIZE = 256;

  private final Stft stft;
  private final int step;
  private final int sampleRate;

  LowBand(Mixture mixture) {
    stft = new Stft(Math.min(SIZE, mixture.stft().size()));
    step = mixture.stft().size() / stft.size();
    sampleRate = mixture.sampleRate();
  }

  Stft stft() {
    return stft;
  }

  /** How many floats at the start of a packed spectrum belong to it. */
  int values() {
    return stft.size() / 2;
  }

  int samplesIn(double seconds) {
    return (int) Math.round(seconds * sampleRate / step);
  }

  /** Where one of the mixture's samples lies in the signal. */
  int placeOf(int sample) {
    return Math.floorDiv(sample, step);
  }
}
