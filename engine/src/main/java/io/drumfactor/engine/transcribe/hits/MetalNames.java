package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Network;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Names the strokes on hi-hats and cymbals. The picker wavers from stroke to stroke, so {@link
 * LikeStrokes} vote on their name together, over the whole recording.
 */
final class MetalNames {
  /** Beside its voice's commonest name, a name is used only if some group is this sure of it. */
  private static final double SURE = 0.7;

  /** A pedal differs little from a closed hi-hat, so it must be surer, and of several strokes. */
  private static final double SURE_OF_PEDAL = 0.85;

  private static final int FEWEST_ON_PEDAL = 4;

  /** A group's strokes all go to the voice that has this share of them. */
  private static final double MAJORITY = 0.75;

  /** Hi-hat strokes at most so many frames apart, with no cymbal among them, are a hand's. */
  private static final double RUN_FRAMES = 70;

  private static final String PEDAL = Label.HIHAT_PEDAL.text();
  private static final String OPEN = Label.HIHAT_OPEN.text();

  private final Reading reading;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Voice> voices = new ArrayList<>();
  private final List<List<Integer>> groups;
  private final Map<Map.Entry<Voice, Stroke>, String> names = new HashMap<>();
  private final Map<Voice, List<Stroke>> moved = new EnumMap<>(Voice.class);

  MetalNames(
      Map<Voice, List<Stroke>> played, DrumSelection roster, Reading reading, Spectrogram bands) {
    this.reading = reading;
    moved.putAll(played);
    List<Voice> metal = List.of(Voice.HIHAT, Voice.CYMBAL);
    metal.stream()
        .flatMap(
            voice ->
                played.getOrDefault(voice, List.of()).stream()
                    .map(stroke -> Map.entry(stroke, voice)))
        .sorted(Comparator.comparingDouble(entry -> entry.getKey().frame()))
        .forEach(
            entry -> {
              strokes.add(entry.getKey());
              voices.add(entry.getValue());
            });
    groups = LikeStrokes.METAL.groups(strokes, bands);
    groups.forEach(this::agreeOnVoice);
    for (Voice voice : metal) {
      List<Integer> own = of(voice, IntStream.range(0, strokes.size()).boxed().toList());
      moved.remove(voice);
      if (!own.isEmpty()) {
        moved.put(voice, own.stream().map(strokes::get).toList());
        name(voice, own, roster.among(voice.labels()));
      }
    }
  }

  /** All strokes. One on metal is with the voice that its like ones have. */
  Map<Voice, List<Stroke>> played() {
    return moved;
  }

  /** A stroke of another voice has the one name of that voice. */
  String of(Voice voice, Stroke stroke) {
    return names.getOrDefault(Map.entry(voice, stroke), voice.label());
  }

  private List<Integer> of(Voice voice, List<Integer> members) {
    return members.stream().filter(member -> voices.get(member) == voice).toList();
  }

  private void agreeOnVoice(List<Integer> group) {
    List<Integer> single = group.stream().filter(this::isAlone).toList();
    for (Voice voice : List.of(Voice.HIHAT, Voice.CYMBAL)) {
      if (of(voice, single).size() >= MAJORITY * single.size()) {
        single.forEach(member -> voices.set(member, voice));
      }
    }
  }

  /** A stroke on each voice at once is two hands, and stays so. */
  private boolean isAlone(int index) {
    double frame = strokes.get(index).frame();
    return (index == 0 || frame - strokes.get(index - 1).frame() > Stroke.TOGETHER)
        && (index + 1 == strokes.size()
            || strokes.get(index + 1).frame() - frame > Stroke.TOGETHER);
  }

  private void name(Voice voice, List<Integer> all, List<String> choices) {
    List<List<Integer>> own =
        groups.stream().map(group -> of(voice, group)).filter(group -> !group.isEmpty()).toList();
    Set<String> used = new HashSet<>(Set.of(best(voice, all, likely(all, choices))));
    for (List<Integer> group : own) {
      String label = best(voice, group, likely(group, choices));
      if (label.equals(PEDAL)
          ? support(voice, group, label) >= SURE_OF_PEDAL && group.size() >= FEWEST_ON_PEDAL
          : support(voice, group, label) >= SURE) {
        used.add(label);
      }
    }
    for (List<Integer> group : own) {
      String label =
          best(voice, group, likely(group, choices.stream().filter(used::contains).toList()));
      group.forEach(member -> names.put(Map.entry(voice, strokes.get(member)), label));
    }
  }

  /** The foot plays while the hand is elsewhere, or closes an open stroke. It plays no runs. */
  private List<String> likely(List<Integer> group, List<String> choices) {
    boolean run = 2 * group.stream().filter(this::isInRun).count() > group.size();
    return run && choices.size() > 1
        ? choices.stream().filter(label -> !label.equals(PEDAL)).toList()
        : choices;
  }

  private boolean isInRun(int index) {
    boolean run = false;
    for (int other : new int[] {index - 1, index + 1}) {
      if (other >= 0
          && other < strokes.size()
          && Math.abs(strokes.get(other).frame() - strokes.get(index).frame()) < RUN_FRAMES) {
        if (voices.get(other) == Voice.CYMBAL
            || (other < index && support(Voice.HIHAT, List.of(other), OPEN) > SURE)) {
          return false;
        }
        run = true;
      }
    }
    return run;
  }

  private String best(Voice voice, List<Integer> group, List<String> choices) {
    return choices.stream()
        .max(Comparator.comparingDouble(label -> support(voice, group, label)))
        .orElseThrow();
  }

  /** A label's mean probability. The plain label has what the variants leave. */
  private double support(Voice voice, List<Integer> group, String label) {
    if (Network.VARIANTS.contains(label)) {
      return group.stream()
          .mapToDouble(member -> reading.of(label, strokes.get(member).nearestFrame()))
          .average()
          .orElse(0);
    }
    return 1
        - voice.labels().stream()
            .filter(Network.VARIANTS::contains)
            .mapToDouble(variant -> support(voice, group, variant))
            .sum();
  }
}
