package io.drumfactor.engine.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.factor.Model;
import io.drumfactor.engine.factor.Rows;
import io.drumfactor.engine.kit.Drum;
import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.picker.Network;
import io.drumfactor.engine.picker.Reading;
import io.drumfactor.engine.picker.Slot;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Transcription by NMFD from a kit, the user's own or the built-in one, and the learned picker. */
public record KitTranscription(@Nullable Templates ownKit, double threshold, Kernels kernels) {
  /** A sound that the picker does not know needs this share of its own loudest hit. */
  private static final double UNKNOWN_SOUND_SHARE = 0.25;

  /** It also needs this share of all that is struck at that moment. */
  private static final double UNKNOWN_SOUND_PRESENCE = 0.35;

  public Detection run(Recording recording, Steps steps) {
    Templates kit = ownKit != null ? ownKit : KitFile.builtIn().keeping(View.BANDS);
    steps.begin("spectrogram");
    Spectrogram bands = FrontEnd.BANDS.analyse(recording, kernels.workers(), steps);
    steps.begin("factorize");
    Reading reading = Reading.of(bands, kit, ownKit != null, kernels, steps);
    steps.begin("pick");
    Model model = reading.fit().model();
    List<Hit> hits = new ArrayList<>();
    for (Drum drum : Drum.values()) {
      List<Integer> members = members(kit, drum);
      List<Stroke> strokes = Stroke.find(Curves.row(reading.probabilities(), drum.index(), bands.frames()), threshold);
      if (!members.isEmpty() && !strokes.isEmpty()) {
        List<String> labels = ownKit != null ? loudestMembers(strokes, members, kit, model) : variants(drum, strokes, reading, bands);
        addHits(strokes, labels, members, model, bands, hits);
      }
    }
    for (int k = 0; k < kit.labels().size(); k++) {
      if (Slot.of(kit.labels().get(k)) == null) {
        List<Stroke> strokes = unknownStrokes(model, k);
        addHits(strokes, Collections.nCopies(strokes.size(), kit.labels().get(k)), List.of(k), model, bands, hits);
      }
    }
    hits.removeIf(hit -> hit.seconds() >= recording.startSeconds() + recording.seconds());
    hits.sort(Hit.IN_ORDER);
    return new Detection(hits, reading.fit(), bands, kit.labels());
  }

  private static List<Integer> members(Templates kit, Drum drum) {
    List<Integer> members = new ArrayList<>();
    for (int k = 0; k < kit.labels().size(); k++) {
      Slot slot = Slot.of(kit.labels().get(k));
      if (slot != null && slot.drum() == drum) {
        members.add(k);
      }
    }
    return members;
  }

  private static List<String> loudestMembers(List<Stroke> strokes, List<Integer> members, Templates kit, Model model) {
    List<String> labels = new ArrayList<>();
    for (Stroke stroke : strokes) {
      int loudest = members.getFirst();
      for (int member : members) {
        loudest = stroke.activation(model, member) > stroke.activation(model, loudest) ? member : loudest;
      }
      labels.add(kit.labels().get(loudest));
    }
    return labels;
  }

  private static List<String> variants(Drum drum, List<Stroke> strokes, Reading reading, Spectrogram bands) {
    if (drum == Drum.TOM) {
      return TomPitches.labels(strokes, bands);
    }
    List<String> labels = new ArrayList<>();
    for (Stroke stroke : strokes) {
      boolean open = reading.probabilities()[Network.OPEN * bands.frames() + stroke.nearestFrame()] > 0.5;
      boolean crash = reading.probabilities()[Network.CRASH * bands.frames() + stroke.nearestFrame()] > 0.5;
      labels.add(switch (drum) {
        case HIHAT -> open ? "hihat-open" : "hihat";
        case CYMBAL -> crash ? "cymbal-crash" : "cymbal-ride";
        default -> drum.label();
      });
    }
    return labels;
  }

  private static List<Stroke> unknownStrokes(Model model, int component) {
    List<Stroke> strokes = new ArrayList<>();
    double loudest = Rows.max(model.activations(), 0, model.activations().length);
    double[] row = Curves.row(model.activations(), component, model.shape().frames());
    for (BlindPicker.Peak peak : BlindPicker.peaks(model, component, UNKNOWN_SOUND_SHARE)) {
      Stroke stroke = new Stroke(Stroke.centre(row, peak.frame()) + View.BANDS.attackLag(), 1);
      double all = 0;
      for (int k = 0; k < model.shape().components(); k++) {
        all += stroke.activation(model, k);
      }
      if (stroke.activation(model, component) > UNKNOWN_SOUND_PRESENCE * all && row[peak.frame()] > Math.max(0.05 * loudest, 1e-6)) {
        strokes.add(stroke);
      }
    }
    return strokes;
  }

  private static void addHits(List<Stroke> strokes, List<String> labels, List<Integer> members, Model model, Spectrogram bands, List<Hit> hits) {
    double[] amplitudes = new double[strokes.size()];
    for (int i = 0; i < amplitudes.length; i++) {
      for (int member : members) {
        amplitudes[i] += strokes.get(i).activation(model, member);
      }
      amplitudes[i] = Math.pow(amplitudes[i], 1 / FrontEnd.BANDS_EXPONENT);
    }
    int[] velocities = Velocities.of(amplitudes);
    for (int i = 0; i < amplitudes.length; i++) {
      hits.add(new Hit(Math.max(bands.startSeconds(), bands.seconds(strokes.get(i).frame())), labels.get(i), velocities[i]));
    }
  }
}
