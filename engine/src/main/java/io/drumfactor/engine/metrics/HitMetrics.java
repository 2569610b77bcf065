package io.drumfactor.engine.metrics;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.HitCounts;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.kernels.array.Ranges;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Precision, recall and F-measure of named hits, pooled over recordings. Not thread-safe. */
public final class HitMetrics {
  /** In seconds, as in the literature. */
  public static final double USUAL_TOLERANCE = 0.05;

  /** In binary, 0.14 less 0.09 is a little over 0.05. */
  static final double ROUNDING = 1e-9;

  private final double tolerance;
  private final Map<Drum, HitCounts> counts = new EnumMap<>(Drum.class);
  private final Set<String> ignored = new TreeSet<>();

  /** A true hit, and the one that was found for it. */
  public record Match(Drum drum, Hit truth, Hit found) {}

  /** Hits match if they are of one drum, and at most so many seconds apart. */
  public HitMetrics(double tolerance) {
    this.tolerance = Ranges.inRange("the tolerance in seconds", tolerance, 0, 1) + ROUNDING;
  }

  /**
   * Counts one recording, whose hits may be in any order and under any name of their drums.
   *
   * @return as many pairs as can be made one to one, by drum and then by time
   */
  public List<Match> add(List<Hit> truth, List<Hit> found) {
    Map<Drum, List<Hit>> truthByDrum = byDrum(truth);
    Map<Drum, List<Hit>> foundByDrum = byDrum(found);
    List<Match> all = new ArrayList<>();
    for (Drum drum : Drum.values()) {
      List<Hit> real = truthByDrum.getOrDefault(drum, List.of());
      List<Hit> claimed = foundByDrum.getOrDefault(drum, List.of());
      List<Match> matches = match(drum, real, claimed);
      counts.merge(
          drum, new HitCounts(real.size(), claimed.size(), matches.size()), HitCounts::plus);
      all.addAll(matches);
    }
    return all;
  }

  /** Pooled over these drums. */
  public HitCounts of(Drum... drums) {
    return Stream.of(drums)
        .map(drum -> counts.getOrDefault(drum, new HitCounts(0, 0, 0)))
        .reduce(new HitCounts(0, 0, 0), HitCounts::plus);
  }

  /** Kick, snare and hi-hat, whose F-measure is F3. */
  public HitCounts ofThree() {
    return of(Drum.KICK, Drum.SNARE, Drum.HIHAT);
  }

  /** All drums, whose F-measure is F5. */
  public HitCounts ofFive() {
    return of(Drum.values());
  }

  /** The labels that are none of the five drums, and so were not counted. */
  public List<String> ignoredLabels() {
    return List.copyOf(ignored);
  }

  /** On a line, always pairing the earliest two that fit gives a maximum matching. */
  private List<Match> match(Drum drum, List<Hit> truth, List<Hit> found) {
    List<Match> matches = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < truth.size() && j < found.size()) {
      if (distance(truth, i, found, j) > tolerance) {
        if (truth.get(i).seconds() < found.get(j).seconds()) {
          i++;
        } else {
          j++;
        }
      } else if (nextIsBetter(truth, i, found, j)) {
        j++;
      } else if (nextIsBetter(found, j, truth, i)) {
        i++;
      } else {
        matches.add(new Match(drum, truth.get(i++), found.get(j++)));
      }
    }
    return matches;
  }

  /**
   * Whether the hit after {@code others[j]} is nearer to {@code hits[i]}, and no later hit needs
   * it. Taking it costs no match, and keeps a flam's grace note out of the timing errors.
   */
  private boolean nextIsBetter(List<Hit> hits, int i, List<Hit> others, int j) {
    return distance(hits, i, others, j + 1) < distance(hits, i, others, j)
        && distance(hits, i + 1, others, j + 1) > tolerance
        && (i + 1 == hits.size() || hits.get(i + 1).seconds() > others.get(j + 1).seconds());
  }

  private static double distance(List<Hit> one, int i, List<Hit> other, int j) {
    return i < one.size() && j < other.size()
        ? Math.abs(one.get(i).seconds() - other.get(j).seconds())
        : Double.POSITIVE_INFINITY;
  }

  private Map<Drum, List<Hit>> byDrum(List<Hit> hits) {
    Map<Drum, List<Hit>> byDrum = new EnumMap<>(Drum.class);
    hits.stream()
        .collect(Collectors.groupingBy(Hit::label))
        .forEach(
            (label, named) -> {
              Drum drum = DrumNames.drum(label);
              if (drum == null) {
                ignored.add(label);
              } else {
                byDrum.computeIfAbsent(drum, key -> new ArrayList<>()).addAll(named);
              }
            });
    byDrum.values().forEach(list -> list.sort(Hit.IN_ORDER));
    return byDrum;
  }
}
