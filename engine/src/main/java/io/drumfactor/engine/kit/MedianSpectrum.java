package io.drumfactor.engine.kit;

import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spectrum that partially fixed NMF holds fixed for one drum. */
final class MedianSpectrum {
  private static final double EVENT_SECONDS = 0.08;
  private static final int BINS = View.SPECTRUM.bins();

  private final List<float[]> spectra = new ArrayList<>();

  /** Adds a stroke that starts at its attack. Soft strokes count as much as loud ones. */
  void add(Recording stroke) {
    FrontEnd frontEnd = View.SPECTRUM.frontEnd();
    int frames = frontEnd.framing().frames(EVENT_SECONDS);
    float[] values =
        frontEnd.analyse(stroke, frames, Workers.callerOnly(), new Steps(Progress.NONE)).values();
    float[] spectrum = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      spectrum[bin] =
          (float) Rows.sum(values, bin * frames + frontEnd.framing().lead(), (bin + 1) * frames);
    }
    Rows.scaleAboveFloor(
        spectrum, 0, BINS, 1 / Math.max((float) Rows.sum(spectrum, 0, BINS), Kernels.FLOOR));
    spectra.add(spectrum);
  }

  /** Writes each bin's median, from index {@code at} on. */
  void write(float[] out, int at) {
    float[] sorted = new float[spectra.size()];
    for (int bin = 0; bin < BINS; bin++) {
      for (int stroke = 0; stroke < sorted.length; stroke++) {
        sorted[stroke] = spectra.get(stroke)[bin];
      }
      Arrays.sort(sorted);
      out[at + bin] = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
  }
}
