package io.drumfactor.engine.picker;

import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.array.Rows;

/**
 * What the network sees of a segment's spectrum, as {@code bench/picker/features.py} draws it for
 * training.
 *
 * @param bands [band][channel, frames]. The channels are the level through each window, the rise of
 *     each, and how far the level lies above that band's mean and under its top
 */
record Picture(float[][] bands) {
  private static final int CHANNELS = 6;

  /** The picture reaches 80 dB under the reference. */
  private static final float RANGE = 1e8f;

  /** Levels count in steps of 20 dB. */
  private static final float PER_LOGARITHM = (float) (0.5 / Math.log(10));

  Picture(int frames) {
    this(new float[FineBands.COUNT][CHANNELS * frames]);
  }

  /** Draws the frames from {@code first} on. {@code reference} is the power of a loud frame. */
  void draw(FineBands spectra, int first, float reference) {
    int frames = bands[0].length / CHANNELS;
    for (int band = 0; band < bands.length; band++) {
      float[] rows = bands[band];
      int from = band * spectra.frames() + first;
      levels(spectra.longPowers(), from, RANGE / reference, rows, 0, frames);
      levels(spectra.shortPowers(), from, RANGE / reference, rows, frames, frames);
      rises(rows, 0, 2 * frames, frames);
      rises(rows, frames, 3 * frames, frames);
      relate(rows, frames);
    }
  }

  private static void levels(
      float[] powers, int from, float gain, float[] rows, int at, int frames) {
    for (int frame = 0; frame < frames; frame++) {
      rows[at + frame] = PER_LOGARITHM * (float) Math.log(powers[from + frame] * gain + 1) - 2;
    }
  }

  private static void rises(float[] rows, int from, int at, int frames) {
    for (int frame = 1; frame < frames - 1; frame++) {
      rows[at + frame] = 3 * Math.max(rows[from + frame + 1] - rows[from + frame - 1], 0);
    }
  }

  /** No equaliser changes these two channels. */
  private static void relate(float[] rows, int frames) {
    float mean = (float) (Rows.sum(rows, 0, frames) / frames);
    float top = rows[frames];
    for (int frame = 0; frame < frames; frame++) {
      top = Math.max(top, rows[frames + frame]);
    }
    for (int frame = 0; frame < frames; frame++) {
      rows[4 * frames + frame] = 2 * (rows[frame] - mean);
      rows[5 * frames + frame] = 2 * Math.max(rows[frames + frame] - top, -1.5f) + 2;
    }
  }
}
