package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the flams, the ghost notes and the accents among hits. */
final class Ornaments {
  /** Thirty-seconds at 150 BPM are this far apart. */
  private static final double WIDEST_FLAM_SECONDS = 0.05;

  /** In a roll, the strokes on either side are about as close. */
  private static final double ROLL_RATIO = 1.5;

  /** Of the velocity of the strong snares nearby. It is about 9 dB down. */
  private static final double GHOST_SHARE = 0.5;

  /** An accent is this much above the middle of its drum's strokes nearby. It is about 5 dB. */
  private static final double ACCENT_RATIO = 1.35;

  private static final int LEAST_ACCENT_STEP = 20;
  private static final int NEARBY = 12;

  private static final Comparator<Note> IN_ORDER =
      (one, other) -> Hit.IN_ORDER.compare(one.hit(), other.hit());

  private Ornaments() {}

  /** In time order, as the hits are, and with no place yet. */
  static List<Note> of(List<Hit> hits) {
    Map<String, List<Hit>> byLabel = new TreeMap<>();
    for (Hit hit : hits) {
      byLabel.computeIfAbsent(hit.label(), label -> new ArrayList<>()).add(hit);
    }
    List<Note> notes = new ArrayList<>();
    for (Map.Entry<String, List<Hit>> drum : byLabel.entrySet()) {
      addAll(drum.getValue(), DrumNames.drum(drum.getKey()), notes);
    }
    notes.sort(IN_ORDER);
    return notes;
  }

  private static void addAll(List<Hit> hits, @Nullable Drum drum, List<Note> notes) {
    int i = 0;
    while (i < hits.size()) {
      Hit grace =
          (drum == Drum.SNARE || drum == Drum.TOM) && isGrace(hits, i) ? hits.get(i++) : null;
      boolean ghost = drum == Drum.SNARE && grace == null && isGhost(hits, i);
      boolean accent = drum != Drum.KICK && !ghost && isAccent(hits, i, drum == Drum.SNARE);
      Note.Force force = ghost ? Note.Force.GHOST : accent ? Note.Force.ACCENT : Note.Force.PLAIN;
      notes.add(new Note(0, hits.get(i++), grace, force));
    }
  }

  private static boolean isGrace(List<Hit> hits, int i) {
    double gap = gapAfter(hits, i);
    return gap <= WIDEST_FLAM_SECONDS
        && hits.get(i).velocity() <= 1.25 * hits.get(i + 1).velocity()
        && gapAfter(hits, i - 1) > ROLL_RATIO * gap
        && gapAfter(hits, i + 1) > ROLL_RATIO * gap;
  }

  private static double gapAfter(List<Hit> hits, int i) {
    return i < 0 || i + 1 >= hits.size()
        ? Double.POSITIVE_INFINITY
        : hits.get(i + 1).seconds() - hits.get(i).seconds();
  }

  /** A soft passage is no string of ghost notes, so there must be strong strokes on both sides. */
  private static boolean isGhost(List<Hit> hits, int i) {
    int before = strongest(hits, i - NEARBY, i);
    int after = strongest(hits, i + 1, i + 1 + NEARBY);
    boolean atEdge = i < NEARBY / 3 || i >= hits.size() - NEARBY / 3;
    int strong = atEdge ? Math.max(before, after) : Math.min(before, after);
    return hits.get(i).velocity() < GHOST_SHARE * strong;
  }

  /** It must stand out on both sides. A backbeat among ghost notes does not count as one. */
  private static boolean isAccent(List<Hit> hits, int i, boolean hasGhosts) {
    int velocity = hits.get(i).velocity();
    double under = Math.min(velocity / ACCENT_RATIO, velocity - LEAST_ACCENT_STEP);
    double ghosts = hasGhosts ? GHOST_SHARE * velocity : 0;
    int voters = 0;
    for (int side = -1; side <= 1; side += 2) {
      int balance = 0;
      for (int other = i + side; Math.abs(other - i) <= NEARBY / 2; other += side) {
        if (other >= 0 && other < hits.size() && hits.get(other).velocity() >= ghosts) {
          balance += hits.get(other).velocity() <= under ? 1 : -1;
          voters++;
        }
      }
      if (balance < 0) {
        return false;
      }
    }
    return voters >= NEARBY / 3;
  }

  private static int strongest(List<Hit> hits, int from, int to) {
    int strongest = 0;
    for (int i = Math.max(0, from); i < Math.min(hits.size(), to); i++) {
      strongest = Math.max(strongest, hits.get(i).velocity());
    }
    return strongest;
  }
}
