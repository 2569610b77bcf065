package io.drumfactor.engine.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts pulses in bars, by Viterbi's algorithm. A state is a length of bar and a place in it. The
 * count goes round unless the network insists for several bars that it has slipped.
 */
final class BarCounter {
  // Costs are log odds.
  private static final double CHANGE_COST = 24;
  private static final double SHORT_BAR_COST = 30;

  /** While the drums are silent, a pause may have hidden any number of pulses. */
  private static final double SILENT_COST = 4;

  /** Most recordings begin on a downbeat, and in 4/4. */
  private static final double PICKUP_COST = 2;

  private static final double THREE_COST = 1;

  /** No one pulse can rule a count out. */
  private static final double DOUBT = 0.08;

  /**
   * Many grooves sound nearly the same from beat 3 as from beat 1. A leaning of up to these log
   * odds is the same guess in each bar, and counts in all as much as on a few pulses.
   */
  private static final double LEANING = 1.5;

  private static final double LEANING_PULSES = 4;

  private static final int WALTZ = 4;

  private final int[] lengths;
  private final int[] places;
  private final boolean mayBreak;
  private final boolean asHeard;

  /**
   * Considers bars of these lengths.
   *
   * @param mayBreak whether a bar may be cut short while the drums play
   * @param asHeard whether the pulses are the beats that the network counted
   */
  BarCounter(List<Integer> barLengths, boolean mayBreak, boolean asHeard) {
    this.mayBreak = mayBreak;
    this.asHeard = asHeard;
    int states = 0;
    for (int length : barLengths) {
      states += length;
    }
    lengths = new int[states];
    places = new int[states];
    int state = 0;
    for (int length : barLengths) {
      for (int place = 0; place < length; place++) {
        lengths[state] = length;
        places[state++] = place;
      }
    }
  }

  Bars count(Pulses pulses) {
    int states = places.length;
    byte[] befores = new byte[pulses.count() * states];
    double[] scores = new double[states];
    for (int state = 0; state < states; state++) {
      scores[state] =
          (places[state] == 0 ? 0 : -PICKUP_COST) - (lengths[state] == 3 ? THREE_COST : 0);
    }
    for (int pulse = 0; pulse < pulses.count(); pulse++) {
      Salience salience = pulses.saliences().get(pulse);
      if (pulse > 0) {
        scores = moved(scores, salience == null, befores, pulse * states);
      }
      addEvidence(
          scores, salience, pulses.seconds()[pulse], Math.min(1, LEANING_PULSES / pulses.count()));
    }
    int state = 0;
    for (int other = 0; other < states; other++) {
      state = scores[other] > scores[state] ? other : state;
    }
    List<Integer> lines = new ArrayList<>();
    lines.add(pulses.count() - 1 - places[state] + lengths[state]);
    for (int pulse = pulses.count() - 1; pulse >= 0; pulse--) {
      if (places[state] == 0 || pulse == 0) {
        lines.add(pulse - places[state]);
      }
      state = befores[pulse * states + state];
    }
    return new Bars(new ArrayList<>(lines.reversed()));
  }

  private double[] moved(double[] scores, boolean silent, byte[] befores, int at) {
    double[] next = new double[scores.length];
    Arrays.fill(next, Double.NEGATIVE_INFINITY);
    for (int to = 0; to < scores.length; to++) {
      int first = places[to] == 0 ? 0 : to - 1;
      int last = places[to] == 0 ? scores.length - 1 : to - 1;
      for (int from = first; from <= last; from++) {
        double score = scores[from] - (places[to] == 0 ? barLineCost(from, to, silent) : 0);
        if (score > next[to]) {
          next[to] = score;
          befores[at + to] = (byte) from;
        }
      }
    }
    return next;
  }

  private double barLineCost(int from, int to, boolean silent) {
    double change = lengths[from] == lengths[to] ? 0 : CHANGE_COST;
    if (places[from] == lengths[from] - 1) {
      return change;
    } else if (silent) {
      return change + SILENT_COST;
    }
    return mayBreak ? change + SHORT_BAR_COST : Double.POSITIVE_INFINITY;
  }

  private void addEvidence(
      double[] scores, @Nullable Salience salience, double seconds, double leaningShare) {
    if (salience == null) {
      return;
    }
    double[] counts = salience.counts(seconds);
    double downbeat = salience.beatChance(seconds) * (counts[0] + counts[WALTZ] + counts[2] / 3);
    for (int state = 0; state < scores.length; state++) {
      int place = places[state];
      double chance =
          switch (asHeard ? lengths[state] : 0) {
            case 4 -> tempered(counts[place], counts[(place + 2) % 4], leaningShare);
            case 3 -> counts[WALTZ + place];
            case 2 -> counts[place] + counts[place + 2];
            default -> place == 0 ? downbeat : 1;
          };
      scores[state] += Math.log(DOUBT + chance);
    }
  }

  /** The chance of a count, less most of its leaning against the count half a bar away. */
  private static double tempered(double chance, double opposite, double leaningShare) {
    double odds = Math.log((chance + 1e-9) / (opposite + 1e-9));
    odds -= (1 - leaningShare) * Math.clamp(odds, -LEANING, LEANING);
    return (chance + opposite) / (1 + Math.exp(-odds));
  }
}
