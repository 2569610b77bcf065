package io.drumfactor.engine.hits;

import io.drumfactor.engine.kit.Label;
import io.drumfactor.engine.spectrum.Spectrogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Names toms by their pitch: against each other where several are played, and else by a usual size.
 */
final class TomPitches {
  private static final double LOWEST_HERTZ = 55;
  private static final double HIGHEST_HERTZ = 400;
  private static final double USUAL_DIVIDE_HERTZ = 125;

  /** Pitches nearer than this ratio are one drum. */
  private static final double LEAST_INTERVAL = 1.2;

  /** The attack is noise; the pitch shows after it. */
  private static final int SETTLED_FRAMES = 4;

  private TomPitches() {}

  static List<String> labels(List<Stroke> strokes, Spectrogram bands) {
    double[] pitches = new double[strokes.size()];
    for (int i = 0; i < pitches.length; i++) {
      pitches[i] = pitch(strokes.get(i).nearestFrame(), bands);
    }
    double[] sorted = pitches.clone();
    Arrays.sort(sorted);
    double low = sorted[sorted.length / 10];
    double high = sorted[sorted.length - 1 - sorted.length / 10];
    List<String> labels = new ArrayList<>();
    for (double pitch : pitches) {
      double place = Math.log(pitch / low) / Math.log(high / low);
      if (high < LEAST_INTERVAL * low) {
        labels.add(
            sorted[sorted.length / 2] < USUAL_DIVIDE_HERTZ
                ? Label.TOM_LOW.text()
                : Label.TOM_HIGH.text());
      } else if (high > LEAST_INTERVAL * LEAST_INTERVAL * low && place > 0.33 && place < 0.67) {
        labels.add(Label.TOM_MID.text());
      } else {
        labels.add(place < 0.5 ? Label.TOM_LOW.text() : Label.TOM_HIGH.text());
      }
    }
    return labels;
  }

  /** The centre of what the stroke adds, weighted so that its strongest partial decides. */
  private static double pitch(int frame, Spectrogram bands) {

    double sum = 0;
    double moment = 0;
    for (int band = 0; band < bands.bins(); band++) {
      double hertz = bands.frequencies()[band];
      if (hertz >= LOWEST_HERTZ && hertz <= HIGHEST_HERTZ) {

        double weight =
            Math.pow(
                Math.max(
                    1e-9, bands.at(band, frame + SETTLED_FRAMES) - 0.5 * bands.at(band, frame - 3)),
                8);
        sum += weight;
        moment += weight * Math.log(hertz);
      }
    }
    return Math.exp(moment / sum);
  }
}
