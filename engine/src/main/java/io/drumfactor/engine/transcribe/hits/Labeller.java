package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gives strokes their labels: the picker's own, or those of a user's kit. */
record Labeller(Templates kit, boolean ownKit, DrumSelection roster) {
  /**
   * The labels that this voice's strokes may get. A kit's sound with no slot is not the network's
   * to pick.
   */
  List<String> choices(Voice voice) {
    if (!ownKit) {
      return roster.among(voice.labels());
    }
    List<String> members = roster.among(kit.labels());
    members.removeIf(label -> !voice.isDrum() || Voice.of(label) != voice);
    return members;
  }

  /** Each voice's strokes, and their labels in the same order. */
  record Labelled(Map<Voice, List<Stroke>> played, Map<Voice, List<String>> labels) {}

  /** A stroke may first move to the voice that its like ones have. */
  Labelled label(Map<Voice, List<Stroke>> picked, Reading reading, Spectrogram bands) {
    MetalNames metal = ownKit ? null : new MetalNames(picked, roster, reading, bands);
    Map<Voice, List<Stroke>> played = metal == null ? picked : metal.played();
    Map<Voice, List<String>> labels = new EnumMap<>(Voice.class);
    played.forEach(
        (voice, strokes) -> {
          List<String> choices = choices(voice);
          if (metal == null) {
            labels.put(
                voice,
                strokes.stream().map(stroke -> strongest(choices, stroke, reading)).toList());
          } else if (voice == Voice.TOM) {
            labels.put(
                voice,
                TomPitches.labels(played, bands).stream()
                    .map(label -> choices.contains(label) ? label : choices.getFirst())
                    .toList());
          } else {
            labels.put(voice, strokes.stream().map(stroke -> metal.of(voice, stroke)).toList());
          }
        });
    return new Labelled(played, labels);
  }

  /** The label of a user's kit whose template is most activated. */
  private String strongest(List<String> choices, Stroke stroke, Reading reading) {
    return Collections.max(
        choices,
        Comparator.comparingDouble(
            label -> stroke.activation(reading.fit().model(), kit.labels().indexOf(label))));
  }
}
