package io.drumfactor.engine.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.picker.Network;
import io.drumfactor.engine.picker.Reading;
import io.drumfactor.engine.picker.Voice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides from the network's probabilities which voices play, and when. */
final class StrokePicker {
  /** Fainter peaks than this are no candidates. */
  private static final double FAINTEST = 0.02;

  /** A voice counts as played only if one of its strokes is this sure. */
  private static final double CERTAIN = 0.75;

  /** At this confidence of its own, a stroke inherits half of what an absent rival was given. */
  private static final double HALF_HEIR = 0.1;

  private final Map<Voice, List<Stroke>> candidates = new EnumMap<>(Voice.class);
  private final Reading reading;
  private final double threshold;

  StrokePicker(Reading reading, double threshold) {
    this.reading = reading;
    this.threshold = threshold;
    for (Voice voice : Voice.ALL) {
      candidates.put(voice, peaks(reading.of(voice)));
    }
  }

  private List<Stroke> peaks(double[] probabilities) {
    List<Stroke> peaks = new ArrayList<>();
    for (int frame = 0; frame < probabilities.length; frame++) {
      if (probabilities[frame] > Math.min(FAINTEST, threshold) / 2
          && probabilities[frame] >= Curves.maxAround(probabilities, frame, 1)) {
        peaks.add(
            new Stroke(Curves.centreAround(probabilities, frame, 1), area(probabilities, frame)));
        frame++;
      }
    }
    return peaks;
  }

  /**
   * The peak's share of a sure hit. Its slopes count only as far as they fall, and a valley is
   * shared.
   */
  private static double area(double[] probabilities, int peak) {
    double sum = probabilities[peak];
    for (int step = -1; step <= 1; step += 2) {
      for (int frame = peak + step; Math.abs(frame - peak) <= Stroke.REACH; frame += step) {
        boolean valley = at(probabilities, frame + step) > at(probabilities, frame);
        sum += at(probabilities, frame) * (valley ? 0.5 : 1);
        if (valley) {
          break;
        }
      }
    }
    return sum / Network.HIT_AREA;
  }

  private static double at(double[] curve, int frame) {
    return frame < 0 || frame >= curve.length ? 0 : curve[frame];
  }

  /** Whether the network is ever sure of this voice. */
  boolean hears(Voice voice) {
    double surest = 0;
    for (Stroke stroke : candidates(voice)) {
      surest = Math.max(surest, stroke.confidence());
    }
    return surest >= Math.min(CERTAIN, 2 * threshold);
  }

  /**
   * The strokes of a voice. What the network gave to a rival that is not {@code present} counts
   * towards them.
   */
  List<Stroke> strokes(Voice voice, Set<Voice> present) {
    List<double[]> absent = new ArrayList<>();
    for (Voice rival : voice.rivals()) {
      if (!present.contains(rival)) {
        absent.add(reading.of(rival));
      }
    }
    List<Stroke> strokes = new ArrayList<>();
    for (Stroke stroke : candidates(voice)) {
      double inherited = 0;
      for (double[] rival : absent) {
        inherited += Curves.meanAround(rival, stroke.nearestFrame(), 1) * 3 / Network.HIT_AREA;
      }
      double own = stroke.confidence();
      double confidence = own + inherited * own / (own + HALF_HEIR);
      if (confidence > threshold) {
        strokes.add(new Stroke(stroke.frame(), confidence));
      }
    }
    return strokes;
  }

  private List<Stroke> candidates(Voice voice) {
    return candidates.getOrDefault(voice, List.of());
  }
}
