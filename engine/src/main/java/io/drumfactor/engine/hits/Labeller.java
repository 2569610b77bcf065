package io.drumfactor.engine.hits;

import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.picker.Network;
import io.drumfactor.engine.picker.Reading;
import io.drumfactor.engine.picker.Voice;
import io.drumfactor.engine.spectrum.Spectrogram;
import java.util.ArrayList;
import java.util.List;

/** Gives strokes their labels: the picker's own, or those of a user's kit. */
record Labeller(Templates kit, boolean ownKit, Roster roster) {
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

  List<String> labels(Voice voice, List<Stroke> strokes, Reading reading, Spectrogram bands) {
    List<String> choices = choices(voice);
    List<String> labels = new ArrayList<>();
    if (!ownKit && voice == Voice.TOM) {
      for (String label : TomPitches.labels(strokes, bands)) {
        labels.add(choices.contains(label) ? label : choices.getFirst());
      }
      return labels;
    }
    for (Stroke stroke : strokes) {
      String best = choices.getFirst();
      for (String choice : choices) {
        best =
            support(choice, voice, stroke, reading) > support(best, voice, stroke, reading)
                ? choice
                : best;
      }
      labels.add(best);
    }
    return labels;
  }

  /**
   * With a user's kit, the label's activation. Otherwise its probability, where the plain label has
   * what the variants leave.
   */
  private double support(String label, Voice voice, Stroke stroke, Reading reading) {
    if (ownKit) {
      return stroke.activation(reading.fit().model(), kit.labels().indexOf(label));
    }
    double rest = 1;
    for (String variant : Network.VARIANTS) {
      double probability = reading.of(variant, stroke.nearestFrame());
      if (variant.equals(label)) {
        return probability;
      } else if (voice.labels().contains(variant)) {
        rest -= probability;
      }
    }
    return rest;
  }
}
