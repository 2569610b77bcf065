package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.audio.Declicked;
import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.SideTask;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Network;
import io.drumfactor.engine.transcribe.picker.Reader;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Slots;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Transcription by NMFD from a kit, the user's own or the built-in one, and the learned picker.
 *
 * @param measured whether the fit's loss is read
 */
public record KitTranscription(
    @Nullable Templates ownKit,
    DrumSelection roster,
    double threshold,
    boolean measured,
    Kernels kernels) {
  public static final double USUAL_THRESHOLD = 0.4;

  /** Every label that can be given with this kit. */
  public static List<String> labels(@Nullable Templates ownKit) {
    return ownKit != null
        ? ownKit.labels()
        : Voice.ALL.stream().flatMap(voice -> voice.labels().stream()).toList();
  }

  public Detection run(Declicked recording, Steps steps) {
    return run(recording, Set.of(), steps);
  }

  /** The {@code trusted} voices get their hits even if the picker is sure of none of them. */
  Detection run(Declicked recording, Set<Voice> trusted, Steps steps) {
    Templates stored = ownKit != null ? ownKit : KitFile.builtIn();
    int perFrame =
        2 * FineBands.COUNT + View.BANDS.bins() + stored.labels().size() + Network.OUTPUTS;
    Limits.requireBytesForAudio(
        (double) Float.BYTES * perFrame * FrontEnd.BANDS.framing().frames(recording.seconds()));
    steps.until(0.25).begin("spectrogram");
    SideTask<Layers> layers = new SideTask<>(() -> Network.builtIn(kernels));
    SideTask<Templates> kept = new SideTask<>(() -> stored.keeping(View.BANDS));
    FineBands spectra =
        SideTask.run(
            kernels.workers(),
            () -> FineBands.of(recording, kernels.workers(), steps),
            layers,
            kept);
    Templates kit = kept.get();
    Spectrogram bands = spectra.coarse();
    steps.until(0.6).begin("factorize");
    Reading reading =
        new Reader(spectra, kit, ownKit != null, measured, kernels).read(layers.get(), steps);
    steps.until(0.9).begin("pick");
    Model model = reading.fit().model();
    Labeller labeller = new Labeller(kit, ownKit != null, roster);
    Labeller.Labelled labelled =
        labeller.label(played(reading, labeller, bands, trusted), reading, bands);
    Map<Voice, List<Stroke>> played = labelled.played();
    Loudness loudness =
        new Loudness(recording.peaks(), bands, new Overlaps(model, kit, played), played);
    List<Hit> hits = new ArrayList<>();
    played.forEach(
        (voice, strokes) -> {
          List<String> labels = labelled.labels().getOrDefault(voice, List.of());
          addHits(strokes, labels, loudness.velocities(voice, strokes, labels), bands, hits);
        });
    for (String label : roster.among(kit.labels())) {
      if (Slots.of(label) == null) {
        int component = kit.labels().indexOf(label);
        List<Stroke> strokes = UnknownSound.strokes(model, component);
        addHits(
            strokes,
            Collections.nCopies(strokes.size(), label),
            UnknownSound.velocities(strokes, model, component),
            bands,
            hits);
      }
    }
    hits.removeIf(hit -> hit.seconds() >= recording.startSeconds() + recording.seconds());
    hits.sort(Hit.IN_ORDER);
    return new Detection(hits, reading.fit(), bands, kit.labels());
  }

  private Map<Voice, List<Stroke>> played(
      Reading reading, Labeller labeller, Spectrogram bands, Set<Voice> trusted) {
    StrokePicker picker = new StrokePicker(reading, threshold);
    Set<Voice> possible = EnumSet.noneOf(Voice.class);
    for (String label : roster.among(labels(ownKit))) {
      Optional.ofNullable(Voice.of(label)).ifPresent(possible::add);
    }
    Set<Voice> present = roster.isGiven() ? possible : picker.heard(possible);

    Map<Voice, List<Stroke>> played = new EnumMap<>(Voice.class);
    for (Voice voice : possible) {
      boolean onTrust = trusted.contains(voice) && !present.isEmpty();
      if (!present.contains(voice) && !onTrust) {
        continue;
      }
      // A voice that is only trusted inherits nothing.
      List<Stroke> strokes =
          picker.strokes(voice, present.contains(voice) ? present : Set.copyOf(Voice.ALL));
      strokes.removeIf(stroke -> Opening.explains(stroke, bands));
      if (!strokes.isEmpty() && !labeller.choices(voice).isEmpty()) {
        played.put(voice, strokes);
      }
    }
    // Whoever lowers the threshold wants the doubtful strokes.
    if (threshold < USUAL_THRESHOLD) {
      return played;
    }
    List<Stroke> snares = played.getOrDefault(Voice.SNARE, List.of());
    played.computeIfPresent(Voice.HIHAT, (voice, hihats) -> Hiss.dropped(hihats, snares));
    return Strays.dropped(played, bands);
  }

  private static void addHits(
      List<Stroke> strokes,
      List<String> labels,
      int[] velocities,
      Spectrogram bands,
      List<Hit> hits) {
    for (int i = 0; i < velocities.length; i++) {
      // With the places that hits.csv has, so that the file gives the same order and beats again.
      double seconds = Math.rint(1e5 * bands.seconds(strokes.get(i).frame())) / 1e5;
      hits.add(new Hit(Math.max(bands.startSeconds(), seconds), labels.get(i), velocities[i]));
    }
  }
}
