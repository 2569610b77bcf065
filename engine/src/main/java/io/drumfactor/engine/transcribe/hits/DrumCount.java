package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.audio.Declicked;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.transcribe.picker.Slots;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells which kinds of drum a recording holds, by transcribing it. */
public final class DrumCount {
  /** In a long recording a kind needs this share of the hits, so that a stray one adds nothing. */
  private static final double FEWEST_HITS = 0.01;

  /**
   * The picker is seldom sure of these, and a spare component does less harm than a missing one.
   */
  private static final Set<Voice> SHY = Set.of(Voice.TOM, Voice.CYMBAL);

  private DrumCount() {}

  /** The commonest label of each kind that is played; with a user's kit, each label that is. */
  public static List<String> played(
      Recording recording, @Nullable Templates ownKit, Kernels kernels, Progress progress) {
    List<Hit> hits =
        new KitTranscription(
                ownKit, DrumSelection.ANY, KitTranscription.USUAL_THRESHOLD, false, kernels)
            .run(new Declicked(recording, kernels.workers()), SHY, new Steps(progress))
            .hits();
    Map<String, Map<String, Integer>> kinds = new TreeMap<>();
    for (Hit hit : hits) {
      String label =
          ownKit != null ? hit.label() : Objects.requireNonNull(Slots.nearest(hit.label()));
      String kind = ownKit != null ? label : String.valueOf(Voice.of(hit.label()));
      kinds.computeIfAbsent(kind, key -> new TreeMap<>()).merge(label, 1, Integer::sum);
    }
    List<String> played = new ArrayList<>();
    for (Map<String, Integer> counts : kinds.values()) {
      if (counts.values().stream().mapToInt(Integer::intValue).sum() >= FEWEST_HITS * hits.size()) {
        played.add(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
      }
    }
    return played;
  }
}
