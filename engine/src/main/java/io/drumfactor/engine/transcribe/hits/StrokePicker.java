package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.transcribe.picker.Network;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides from the network's probabilities which voices play, and when. */
final class StrokePicker {
  /** Fainter peaks than this are no candidates. */
  private static final double FAINTEST = 0.02;

  /** A voice plays if one of its strokes is this sure, */
  private static final double CERTAIN = 0.75;

  /** or this sure with what it inherits, */
  private static final double CERTAIN_HIT = 0.85;

  /** or if many are this sure. */
  private static final double LIKELY = 0.5;

  private static final int FEWEST_LIKELY = 6;
  private static final int FRAMES_PER_LIKELY = 333;

  /** A long piece with no drums has a few fairly sure strokes by chance, but none this sure. */
  private static final double BEYOND_CHANCE = 0.9;

  private static final int LONG_FRAMES = 1500;

  /**
   * The picker has heard little percussion, and a song has many sounds like it. So that also needs
   * several likely strokes.
   */
  private static final int FEWEST_OF_PERCUSSION = 3;

  private static final int FRAMES_PER_PERCUSSION = 2000;

  /** The tambourine was never validated, so it needs so many times as many, and all certain. */
  private static final int TAMBOURINE_TIMES = 4;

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

  /** Those of the possible voices that play. */
  Set<Voice> heard(Set<Voice> possible) {
    List<Voice> surestFirst = new ArrayList<>(possible);
    surestFirst.sort(Comparator.comparingDouble(voice -> -surest(voice)));
    Set<Voice> heard = EnumSet.noneOf(Voice.class);
    if (reading.frames() > LONG_FRAMES
        && Voice.ALL.stream()
            .noneMatch(voice -> surest(voice) >= eased(BEYOND_CHANCE) || isOftenLikely(voice))) {
      return heard;
    }
    for (Voice voice : surestFirst) {
      if (plays(voice, possible, heard) && (voice.isDrum() || recurs(voice))) {
        heard.add(voice);
      }
    }
    if (heard.isEmpty()) {
      // Percussion that is all there is cannot be some drum's stray stroke.
      surestFirst.stream()
          .filter(voice -> plays(voice, possible, heard))
          .findFirst()
          .ifPresent(heard::add);
    }
    return heard;
  }

  private boolean plays(Voice voice, Set<Voice> possible, Set<Voice> heard) {
    return surest(voice) >= eased(CERTAIN)
        || isOftenLikely(voice)
        || namesASureHit(voice, possible, heard);
  }

  /** A low threshold lowers the other bars with it. */
  private double eased(double bar) {
    return bar * Math.min(1, threshold / KitTranscription.USUAL_THRESHOLD);
  }

  private boolean isOftenLikely(Voice voice) {
    return strokesOver(voice, LIKELY)
        >= Math.max(FEWEST_LIKELY, reading.frames() / FRAMES_PER_LIKELY);
  }

  private boolean recurs(Voice voice) {
    int fewest = Math.max(FEWEST_OF_PERCUSSION, reading.frames() / FRAMES_PER_PERCUSSION);
    return voice == Voice.TAMBOURINE
        ? strokesOver(voice, CERTAIN) >= (long) TAMBOURINE_TIMES * fewest
        : strokesOver(voice, LIKELY) >= fewest;
  }

  private long strokesOver(Voice voice, double bar) {
    return candidates(voice).stream().filter(stroke -> stroke.confidence() > eased(bar)).count();
  }

  /** The network may be sure that a stroke is a hit, and in doubt only of its name. */
  private boolean namesASureHit(Voice voice, Set<Voice> possible, Set<Voice> heard) {
    for (Stroke stroke : candidates(voice)) {
      if (leads(voice, stroke, possible)
          && stroke.confidence() + legacy(voice, stroke, heard) >= eased(CERTAIN_HIT)) {
        return true;
      }
    }
    return false;
  }

  private double surest(Voice voice) {
    return candidates(voice).stream().mapToDouble(Stroke::confidence).max().orElse(0);
  }

  private boolean leads(Voice voice, Stroke stroke, Set<Voice> possible) {
    double own = confidence(voice, stroke);
    for (Voice rival : voice.rivals()) {
      if (possible.contains(rival) && confidence(rival, stroke) > own) {
        return false;
      }
    }
    return own >= HALF_HEIR;
  }

  /** What the network gave to the rivals that do not play. */
  private double legacy(Voice voice, Stroke stroke, Set<Voice> playing) {
    double sum = 0;
    for (Voice rival : voice.rivals()) {
      sum += playing.contains(rival) ? 0 : confidence(rival, stroke);
    }
    return sum;
  }

  /** The strokes of a voice, which inherit from its rivals that are not {@code playing}. */
  List<Stroke> strokes(Voice voice, Set<Voice> playing) {
    List<Stroke> strokes = new ArrayList<>();
    for (Stroke stroke : candidates(voice)) {
      double own = stroke.confidence();
      double inherited = isExplained(voice, stroke, playing) ? 0 : legacy(voice, stroke, playing);
      double confidence = own + inherited * own / (own + HALF_HEIR);
      if (confidence > threshold) {
        strokes.add(new Stroke(stroke.frame(), confidence));
      }
    }
    return strokes;
  }

  /** A rival that is struck there may well be what the absent ones were heard in. */
  private boolean isExplained(Voice voice, Stroke stroke, Set<Voice> playing) {
    return voice.rivals().stream()
        .anyMatch(rival -> playing.contains(rival) && confidence(rival, stroke) > CERTAIN);
  }

  private double confidence(Voice voice, Stroke stroke) {
    return reading.around(voice, stroke.nearestFrame()) / Network.HIT_AREA;
  }

  private List<Stroke> candidates(Voice voice) {
    return candidates.getOrDefault(voice, List.of());
  }
}
