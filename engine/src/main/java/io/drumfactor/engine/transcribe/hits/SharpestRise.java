package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.curve.Curves;
import java.util.Arrays;

/** Moves a time that came from a spectrogram's frames onto the attack in the waveform. */
public final class SharpestRise {
  private static final double STEP_SECONDS = 0.0005;
  private static final int SEARCH_STEPS = 32;
  private static final int BEFORE_STEPS = 12;
  private static final int AFTER_STEPS = 4;

  /** Keeps a rise out of silence to next to nothing from beating the attack. */
  private static final double FLOOR_SHARE = 0.01;

  private SharpestRise() {}

  /** Both times count from the recording's start, and the result lies inside the recording. */
  static double near(Recording recording, double seconds) {
    int step = (int) Math.max(1, Math.round(STEP_SECONDS * recording.sampleRate()));
    int centre = BEFORE_STEPS + SEARCH_STEPS;
    long first = Math.round(seconds * recording.sampleRate()) - (long) centre * step;
    double[] energy = slopeEnergy(recording, first, step, centre + SEARCH_STEPS + AFTER_STEPS);
    double floor = FLOOR_SHARE * Curves.max(energy) + Double.MIN_NORMAL;
    int best = centre;
    double sharpest = 1;
    for (int at = BEFORE_STEPS; at <= centre + SEARCH_STEPS; at++) {
      double rise =
          (mean(energy, at, at + AFTER_STEPS) + floor)
              / (mean(energy, at - BEFORE_STEPS, at) + floor);
      if (rise > sharpest) {
        sharpest = rise;
        best = at;
      }
    }
    return (double) Math.clamp(first + (long) best * step, 0, recording.frames())
        / recording.sampleRate();
  }

  /** The slope shows an attack even over the waves of a low note. */
  public static double[] slopeEnergy(Recording recording, long first, int step, int steps) {
    float[][] samples = new float[recording.channels()][steps * step + 1];
    recording.read(first - 1, steps * step + 1, samples);
    double[] energy = new double[steps];
    for (float[] channel : samples) {
      for (int i = 0; i < steps * step; i++) {
        double slope = channel[i + 1] - channel[i];
        energy[i / step] += slope * slope;
      }
    }
    return energy;
  }

  private static double mean(double[] curve, int from, int to) {
    return Arrays.stream(curve, from, to).sum() / (to - from);
  }
}
