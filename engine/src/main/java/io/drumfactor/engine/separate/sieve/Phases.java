package io.drumfactor.engine.separate.sieve;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * Reads pitch from how the bins' phases step from frame to frame. A level tone takes the same step
 * each time. For one thread.
 */
final class Phases {
  /** Up to 5.4 kHz. */
  static final int BANDS = 74;

  /** Those of one or two bins. */
  private static final int PITCH_BANDS = 38;

  private final float[][][] spectra;
  private final SieveBands bands;
  private final float gain;
  private final int frames;

  /** One bin of one channel, and its step from the frame before. */
  private final Turns bin;

  private final Turns step;

  /** Sums over a band's bins and the channels: of the steps, and of their changes. */
  private final Turns steps;

  private final Turns bends;
  private final float[] earlier;

  /** A complex number for each frame, and its size. */
  private record Turns(float[] real, float[] imaginary, float[] size) {
    Turns(int frames) {
      this(new float[frames], new float[frames], new float[frames]);
    }

    void add(Turns other) {
      Rows.add(real, other.real);
      Rows.add(imaginary, other.imaginary);
      Rows.add(size, other.size);
    }

    void clear() {
      Arrays.fill(real, 0);
      Arrays.fill(imaginary, 0);
      Arrays.fill(size, 0);
    }
  }

  /** {@code gain} brings the loudest cell to 1. */
  Phases(float[][][] spectra, SieveBands bands, float gain) {
    this.spectra = spectra;
    this.bands = bands;
    this.gain = gain;
    frames = spectra[0].length;
    bin = new Turns(frames);
    step = new Turns(frames);
    steps = new Turns(frames);
    bends = new Turns(frames);
    earlier = new float[frames];
  }

  /** Three channels: how steady a band's pitch is, which way it glides, and where it lies. */
  void draw(int band, Channels out) {
    steps.clear();
    bends.clear();
    // The Nyquist bin is packed where the first one's imaginary part would be.
    for (int index = bands.first(band);
        index < Math.min(bands.end(band), bands.bins() - 1);
        index++) {
      for (float[][] channel : spectra) {
        read(channel, index);
        step.clear();
        addTurns(bin, step);
        addTurns(step, bends);
        if (band < PITCH_BANDS) {
          steps.add(step);
        }
      }
    }
    Rows.map(bends.size, 1, 1e-18f);
    Rows.map(bends.imaginary, 2, 0);
    Channels last = out.put(centred(bends.real)).put(centred(bends.imaginary));
    if (band < PITCH_BANDS) {
      // The step of a tone at the band's centre is turned back.
      double angle = 2 * Math.PI * bands.centre(band) / Stft.OVERLAP;
      Rows.map(steps.imaginary, (float) Math.cos(angle), 0);
      Rows.addScaled(steps.imaginary, steps.real, (float) -Math.sin(angle));
      Rows.map(steps.size, 1, 1e-9f);
      Rows.divide(steps.imaginary, steps.size);
      last.put(steps.imaginary);
    }
  }

  private void read(float[][] channel, int index) {
    float imaginaryGain = index == 0 ? 0 : gain;
    for (int frame = 0; frame < frames; frame++) {
      float real = gain * channel[frame][2 * index];
      float imaginary = imaginaryGain * channel[frame][2 * index + 1];
      bin.real[frame] = real;
      bin.imaginary[frame] = imaginary;
      bin.size[frame] = (float) Math.sqrt(real * real + imaginary * imaginary);
    }
  }

  /** Adds each value times the conjugate of the one before it. */
  private void addTurns(Turns values, Turns sums) {
    Rows.addProducts(sums.size, values.size, delayed(values.size));
    Rows.addProducts(sums.real, values.real, delayed(values.real));
    Rows.addProducts(sums.imaginary, values.imaginary, earlier);
    Rows.addProducts(sums.real, values.imaginary, delayed(values.imaginary));
    Rows.map(earlier, -1, 0);
    Rows.addProducts(sums.imaginary, values.real, earlier);
  }

  private float[] delayed(float[] values) {
    System.arraycopy(values, 0, earlier, 1, frames - 1);
    return earlier;
  }

  /** A part of the bends over their size, at the middle one of its three frames. In place. */
  private float[] centred(float[] part) {
    Rows.divide(part, bends.size);
    System.arraycopy(part, 1, part, 0, frames - 1);
    part[frames - 1] = 0;
    return part;
  }
}
