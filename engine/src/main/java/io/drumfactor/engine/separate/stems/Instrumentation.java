package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The drums of a score, by label, and who of them plays in a mixture. */
final class Instrumentation {
  /** A drum that was struck this long before a segment may still ring in it. */
  private static final double RINGING_SECONDS = 4;

  final List<Part> parts = new ArrayList<>();

  private final List<float[]> spectra = new ArrayList<>();

  private final Map<String, Guide> guides;

  /** {@code starting} gives a label's spectrum. One with a guide takes part even with no hit. */
  Instrumentation(
      List<Hit> hits,
      Map<String, Guide> guides,
      Recording recording,
      int fadeLength,
      Function<String, float[]> starting) {
    Map<String, List<Hit>> byLabel = new TreeMap<>();
    this.guides = guides;
    guides.keySet().forEach(label -> byLabel.put(label, new ArrayList<>()));
    for (Hit hit : hits) {
      byLabel.computeIfAbsent(hit.label(), label -> new ArrayList<>()).add(hit);
    }
    if (byLabel.size() > Limits.MOST_COMPONENTS) {
      throw new BadInputException(
          "the score has "
              + byLabel.size()
              + " labels, and at most "
              + Limits.MOST_COMPONENTS
              + " can be separated");
    }
    byLabel.forEach(
        (label, own) -> {
          parts.add(new Part(label, own, recording, fadeLength));

          spectra.add(starting.apply(soundOf(label)));
        });
  }

  private String soundOf(String label) {
    Guide guide = guides.get(label);
    return guide == null ? label : guide.drum();
  }

  List<ActiveDrum> playersIn(Mixture mixture) {
    List<ActiveDrum> players = new ArrayList<>();
    long ringingSince = mixture.start() - mixture.samplesIn(RINGING_SECONDS);
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      Guide guide = guides.get(part.label());
      if (guide != null || part.onsets(ringingSince, mixture.heardUntil()).length > 0) {
        int[] onsets = part.onsets(mixture.start(), mixture.heardUntil());
        players.add(
            new ActiveDrum(
                index, Voice.of(soundOf(part.label())), onsets, spectra.get(index), guide));
      }
    }
    return players;
  }
}
