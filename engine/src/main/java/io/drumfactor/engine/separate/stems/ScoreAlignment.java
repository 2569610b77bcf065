package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.io.score.ScoreSpan;
import io.drumfactor.engine.transcribe.hits.SharpestRise;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves a whole score that is early or late onto a recording. Each hit finds its own attack later.
 */
public final class ScoreAlignment {
  private static final double STEP_SECONDS = 0.002;
  private static final int FURTHEST_STEPS = 40;

  /** A rise is measured between so many steps before and after. */
  private static final int RISE_STEPS = 6;

  /** Hits that are each a little off still agree within this many steps. */
  private static final int SCATTER_STEPS = 8;

  private static final int MOST_HITS_HEARD = 400;

  /** Less than this is left to each hit's own search. */
  private static final double LEAST_SHIFT_SECONDS = 0.007;

  private ScoreAlignment() {}

  /** The hits that lie inside the recording once they are moved, in time order. */
  public static List<Hit> fit(List<Hit> score, Recording recording) {
    double start = recording.startSeconds();
    double end = start + recording.seconds();
    double reach = FURTHEST_STEPS * STEP_SECONDS;
    List<Hit> near =
        score.stream()
            .filter(hit -> hit.seconds() > start - reach && hit.seconds() < end + reach)
            .sorted(Hit.IN_ORDER)
            .toList();
    double shift = shift(near, recording);
    List<Hit> moved = new ArrayList<>();
    for (Hit hit : near) {
      double seconds = hit.seconds() + shift;
      if (seconds >= start - Transients.SEARCH_SECONDS
          && seconds < end + Transients.SEARCH_SECONDS) {
        moved.add(
            new Hit(
                Math.clamp(seconds, start, Math.max(start, end - 1.0 / recording.sampleRate())),
                hit.label(),
                hit.velocity()));
      }
    }
    ScoreSpan.requireSome(score, moved, recording);
    return moved;
  }

  private static double shift(List<Hit> hits, Recording recording) {
    double[] rises = new double[2 * FURTHEST_STEPS + 1];
    for (int i = 0; i < hits.size(); i += 1 + hits.size() / MOST_HITS_HEARD) {
      addRises(hits.get(i).seconds() - recording.startSeconds(), recording, rises);
    }
    int best = FURTHEST_STEPS;
    double most = 0;
    for (int step = 0; step < rises.length; step++) {
      // Between two shifts that fit as well, the smaller is likelier.
      double fit =
          Curves.meanAround(rises, step, SCATTER_STEPS)
              * (1 - 0.3 * Math.abs(step - FURTHEST_STEPS) / FURTHEST_STEPS);
      if (fit > most) {
        most = fit;
        best = step;
      }
    }
    double shift =
        most == 0
            ? 0
            : (Curves.centreAround(rises, best, SCATTER_STEPS) - FURTHEST_STEPS) * STEP_SECONDS;
    return Math.abs(shift) < LEAST_SHIFT_SECONDS ? 0 : shift;
  }

  private static void addRises(double seconds, Recording recording, double[] rises) {
    int step = (int) Math.round(STEP_SECONDS * recording.sampleRate());
    long first =
        Math.round(seconds * recording.sampleRate()) - (long) (FURTHEST_STEPS + RISE_STEPS) * step;
    double[] energy =
        SharpestRise.slopeEnergy(recording, first, step, rises.length + 2 * RISE_STEPS);
    double floor = 0.01 * Curves.max(energy) + Double.MIN_NORMAL;
    for (int at = 0; at < rises.length; at++) {
      double before = floor;
      for (int i = 0; i < RISE_STEPS; i++) {
        before = Math.max(before, energy[at + i]);
      }
      rises[at] += Math.max(0, Math.log((energy[at + RISE_STEPS] + floor) / (2 * before)));
    }
  }
}
