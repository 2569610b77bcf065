package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Names toms by their pitch: against each other where several are played, and else by a usual size.
 */
final class TomPitches {
  private static final double LOWEST_HERTZ = 55;
  private static final double HIGHEST_HERTZ = 400;
  private static final double USUAL_DIVIDE_HERTZ = 125;

  /** Pitches nearer than this ratio are one drum. */
  private static final double LEAST_INTERVAL = 1.2;

  /** How far the measured pitch of one drum scatters, in nepers. */
  private static final double SCATTER = 0.07;

  /** Beside the most played tom, a pitch with less than this share of its strokes is a stray. */
  private static final double LEAST_SHARE = 0.2;

  /** How far off a stroke may be that lends its name. */
  private static final int SAME_DRUM_FRAMES = 100;

  /** The attack is noise; the pitch shows after it. */
  private static final int SETTLED_FRAMES = 4;

  private TomPitches() {}

  /**
   * A kick or a snare hides a tom's pitch. That stroke is then named as the nearest that is heard
   * alone.
   */
  static List<String> labels(Map<Voice, List<Stroke>> played, Spectrogram bands) {
    List<Stroke> strokes = played.getOrDefault(Voice.TOM, List.of());
    List<Stroke> alone =
        strokes.stream()
            .filter(
                stroke ->
                    Stream.of(Voice.KICK, Voice.SNARE)
                        .noneMatch(
                            other ->
                                stroke.isNear(
                                    played.getOrDefault(other, List.of()), Stroke.TOGETHER)))
            .toList();
    List<Stroke> measured =
        strokes.stream()
            .filter(stroke -> stroke.isNear(alone, 0) || !stroke.isNear(alone, SAME_DRUM_FRAMES))
            .toList();
    List<String> labels =
        labels(
            measured.stream().mapToDouble(stroke -> pitch(stroke.nearestFrame(), bands)).toArray());
    return strokes.stream().map(stroke -> labels.get(stroke.nearestOf(measured))).toList();
  }

  /** Each stroke belongs to the nearest drum, and each drum has one name. */
  static List<String> labels(double[] pitches) {
    List<Double> drums = drums(pitches);
    List<String> labels = new ArrayList<>();
    for (double pitch : pitches) {
      double drum =
          Collections.min(drums, Comparator.comparingDouble(each -> interval(each, pitch)));
      boolean low = drums.size() == 1 ? drum < USUAL_DIVIDE_HERTZ : drum == Collections.min(drums);
      labels.add(
          (low ? Label.TOM_LOW : drum == Collections.max(drums) ? Label.TOM_HIGH : Label.TOM_MID)
              .text());
    }
    return labels;
  }

  /** The pitches around which the strokes crowd. */
  private static List<Double> drums(double[] pitches) {
    double step = Math.exp(SCATTER / 3);
    double[] crowds =
        new double[2 + (int) (Math.log(HIGHEST_HERTZ / LOWEST_HERTZ) / Math.log(step))];
    for (int i = 0; i < crowds.length; i++) {
      for (double pitch : pitches) {
        crowds[i] +=
            Math.exp(
                -0.5 * Math.pow(interval(LOWEST_HERTZ * Math.pow(step, i), pitch) / SCATTER, 2));
      }
    }
    int reach = (int) (Math.log(LEAST_INTERVAL) / Math.log(step));
    List<Double> drums = new ArrayList<>();
    for (int i = 0; i < crowds.length; i++) {
      if (crowds[i]
          >= Math.max(Curves.maxAround(crowds, i, reach), LEAST_SHARE * Curves.max(crowds))) {
        drums.add(LOWEST_HERTZ * Math.pow(step, i));
        i += reach;
      }
    }
    return drums;
  }

  private static double interval(double one, double other) {
    return Math.abs(Math.log(one / other));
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
