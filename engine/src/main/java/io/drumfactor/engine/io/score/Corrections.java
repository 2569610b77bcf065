package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How a score differs from the hits that were heard in its recording.
 *
 * @param seconds where it has a hit more or less. There are none if most of it was not heard, as it
 *     is then no corrected transcription
 * @param asHeard the score in time order, with each hit that was heard as it was heard
 */
public record Corrections(List<Double> seconds, List<Hit> asHeard) {
  /** Separating moves a hit onto its attack by less than this. */
  private static final double SAME_SECONDS = 0.03;

  /** Both lists are in time order. */
  public static Corrections between(List<Hit> heard, List<Hit> score) {
    Map<String, Deque<Hit>> unmatched = new HashMap<>();
    heard.forEach(
        hit -> unmatched.computeIfAbsent(hit.label(), label -> new ArrayDeque<>()).add(hit));
    List<Double> seconds = new ArrayList<>();
    List<Hit> asHeard = new ArrayList<>();
    int matched = 0;
    for (Hit hit : score) {
      Deque<Hit> alike = unmatched.getOrDefault(hit.label(), new ArrayDeque<>());
      while (!alike.isEmpty() && alike.getFirst().seconds() < hit.seconds() - SAME_SECONDS) {
        seconds.add(alike.removeFirst().seconds());
      }
      if (!alike.isEmpty() && alike.getFirst().seconds() <= hit.seconds() + SAME_SECONDS) {
        asHeard.add(alike.removeFirst());
        matched++;
      } else {
        asHeard.add(hit);
        seconds.add(hit.seconds());
      }
    }
    unmatched.values().forEach(rest -> rest.forEach(hit -> seconds.add(hit.seconds())));
    asHeard.sort(Hit.IN_ORDER);
    return 2 * matched < score.size()
        ? new Corrections(List.of(), score)
        : new Corrections(seconds.stream().sorted().toList(), asHeard);
  }
}
