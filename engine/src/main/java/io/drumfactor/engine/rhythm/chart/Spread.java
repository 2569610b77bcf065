package io.drumfactor.engine.rhythm.chart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much a run of bars differs from a groove that comes round every one, two or four bars. It is
 * the sum of the squared differences from the groove's mean, with each note as 1.
 */
final class Spread {
  static final int[] ROUNDS = {1, 2, 4};

  /** A longer round must leave this much less for each doubling. */
  private static final double ROUND_RATIO = 1.1;

  /** For each bar, a number for each of its notes, the same for the same drum on the same step. */
  private final int[][] notes;

  /** These three have a row for each bar of each round, which is row round - 1 + phase. */
  private final int[][] counts = new int[7][];

  private final double[] sums = new double[7];
  private final double[] squares = new double[7];

  private int start;
  private int length;

  Spread(List<Bar> bars) {
    Map<Sign, Integer> numbers = new HashMap<>();
    notes = new int[bars.size()][];
    for (int bar = 0; bar < notes.length; bar++) {
      List<Note> written = bars.get(bar).notes();
      notes[bar] = new int[written.size()];
      for (int i = 0; i < written.size(); i++) {
        Sign place = Sign.plain(written.get(i).step(), written.get(i).label());
        notes[bar][i] = numbers.computeIfAbsent(place, key -> numbers.size());
      }
    }
    Arrays.setAll(counts, point -> new int[numbers.size()]);
  }

  /** That which suits all of these bars. */
  static int roundOf(List<Bar> bars) {
    Spread spread = new Spread(bars);
    bars.forEach(bar -> spread.grow());
    return spread.bestRound();
  }

  /** Begins an empty run at this bar. */
  void restart(int bar) {
    start = bar;
    length = 0;
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    for (int[] row : counts) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds the next bar to the run. */
  void grow() {
    for (int round : ROUNDS) {
      int row = round - 1 + length % round;
      for (int note : notes[start + length]) {
        sums[row]++;
        squares[row] += 2 * counts[row][note]++ + 1;
      }
    }
    length++;
  }

  double least() {
    return in(bestRound());
  }

  private int bestRound() {
    int best = 1;
    for (int round : ROUNDS) {
      best = length >= 2 * round && in(round) < in(best) ? round : best;
    }
    return best;
  }

  /** A mean of few bars lies nearer to them than the groove does, which is corrected for. */
  private double in(int round) {
    double spread = 0;
    for (int phase = 0; phase < round; phase++) {
      int row = round - 1 + phase;
      spread += sums[row] - squares[row] / Math.ceilDiv(length - phase, round);
    }
    double ratio = round == 1 ? 1 : round == 2 ? ROUND_RATIO : ROUND_RATIO * ROUND_RATIO;
    return ratio * spread * length / Math.max(1, length - round);
  }
}
