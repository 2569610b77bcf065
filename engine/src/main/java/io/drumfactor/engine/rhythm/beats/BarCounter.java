package io.drumfactor.engine.rhythm.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts pulses in bars, by Viterbi's algorithm. A state is a length of bar and a place in it. The
 * count goes round unless the network insists for several bars that it has slipped.
 */
final class BarCounter {
  // Costs are log odds.
  private static final double CHANGE_COST = 24;
  private static final double SHORT_BAR_COST = 30;

  /** A short bar nearly always leads into a new phrase. */
  private static final double BEFORE_PHRASE_COST = 10;

  /** While the drums are silent, a pause may have hidden any number of pulses. */
  private static final double SILENT_COST = 4;

  /** Most recordings begin on a downbeat, and in 4/4. */
  private static final double PICKUP_COST = 2;

  private static final double THREE_COST = 1;

  // The weights of the harmony's log odds, beside the drums'.
  private static final double HARMONY_FOR_BREAKS = 0.15;
  private static final double HARMONY_FOR_DOWNBEATS = 0.6;

  private final int[] lengths;
  private final int[] places;
  private final boolean mayBreak;

  /**
   * Considers bars of these lengths.
   *
   * @param mayBreak whether a bar may be cut short while the drums play
   */
  BarCounter(List<Integer> barLengths, boolean mayBreak) {
    this.mayBreak = mayBreak;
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

  /**
   * The harmony is the best guide to the downbeat, but one odd passage must not make it invent a
   * short bar. So it has little say in a first count, which alone decides where the bars may break.
   */
  Bars count(BarEvidence evidence) {
    Pulses pulses = evidence.pulses();
    boolean[] breakable = new boolean[pulses.count()];
    Arrays.fill(breakable, true);
    List<Integer> lines = count(evidence, HARMONY_FOR_BREAKS, breakable).lines();
    for (int pulse = 0; pulse < breakable.length; pulse++) {
      breakable[pulse] = isPause(pulses, pulse);
    }
    for (int bar = 1; bar < lines.size() - 1; bar++) {
      int line = lines.get(bar);
      if (line - lines.get(bar - 1) != lines.get(bar + 1) - line) {
        Arrays.fill(breakable, Math.max(0, line - 3), Math.min(breakable.length, line + 4), true);
      }
    }
    return count(evidence, HARMONY_FOR_DOWNBEATS, breakable);
  }

  private Bars count(BarEvidence evidence, double harmonyWeight, boolean[] breakable) {
    Pulses pulses = evidence.pulses();
    int states = places.length;
    byte[] befores = new byte[pulses.count() * states];
    double[] scores = new double[states];
    for (int state = 0; state < states; state++) {
      scores[state] =
          (places[state] == 0 ? 0 : -PICKUP_COST) - (lengths[state] == 3 ? THREE_COST : 0);
    }
    for (int pulse = 0; pulse < pulses.count(); pulse++) {
      if (pulse > 0) {
        double barred = breakable[pulse] ? 0 : Double.POSITIVE_INFINITY;
        scores =
            moved(
                scores,
                barred + shortBarCost(evidence, pulse),
                barred + CHANGE_COST,
                befores,
                pulse * states);
      }
      for (int state = 0; state < states; state++) {
        scores[state] += evidence.logOdds(pulse, lengths[state], places[state], harmonyWeight);
      }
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

  private double[] moved(
      double[] scores, double shortBarCost, double changeCost, byte[] befores, int at) {
    double[] next = new double[scores.length];
    Arrays.fill(next, Double.NEGATIVE_INFINITY);
    for (int to = 0; to < scores.length; to++) {
      int first = places[to] == 0 ? 0 : to - 1;
      int last = places[to] == 0 ? scores.length - 1 : to - 1;
      for (int from = first; from <= last; from++) {
        double score = scores[from];
        if (places[to] == 0) {
          score -= lengths[from] == lengths[to] ? 0 : changeCost;
          score -= places[from] == lengths[from] - 1 ? 0 : shortBarCost;
        }
        if (score > next[to]) {
          next[to] = score;
          befores[at + to] = (byte) from;
        }
      }
    }
    return next;
  }

  private static boolean isPause(Pulses pulses, int pulse) {
    return !pulses.counted()[pulse] || !pulses.counted()[Math.max(0, pulse - 1)];
  }

  /** That of one which ends at this pulse. */
  private double shortBarCost(BarEvidence evidence, int pulse) {
    if (isPause(evidence.pulses(), pulse)) {
      return SILENT_COST;
    } else if (!mayBreak) {
      return Double.POSITIVE_INFINITY;
    }
    return evidence.opensPhrase(pulse) ? BEFORE_PHRASE_COST : SHORT_BAR_COST;
  }
}
