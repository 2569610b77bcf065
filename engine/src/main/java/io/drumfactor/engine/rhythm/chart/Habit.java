package io.drumfactor.engine.rhythm.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a passage usually has at one place of its bars: the same in each, or a round of two or four.
 *
 * @param round null for a bar of the round that never voted
 * @param exceptions the votes that it does not explain
 */
record Habit<T>(List<@Nullable T> round, int votes, int exceptions) {
  /** A round that is longer than its groove's must explain this many more votes. */
  private static final double LONGER_COST = 1.5;

  private static final int STRICT_VOTES = 8;

  /**
   * From a vote for each bar, or null where it has none, in a groove with a round of this length.
   */
  static <T> Habit<T> of(List<@Nullable T> votes, int shortest) {
    Habit<T> best = inRounds(votes, shortest);
    for (int length : Spread.ROUNDS) {
      if (length > shortest && best.exceptions > LONGER_COST) {
        Habit<T> longer = inRounds(votes, length);
        // In a long passage, chance alone lets a round explain a third more.
        boolean better = 1.5 * longer.exceptions + LONGER_COST < best.exceptions;
        best = better && longer.votes >= 2 * length ? longer : best;
      }
    }
    return best;
  }

  private static <T> Habit<T> inRounds(List<@Nullable T> votes, int length) {
    List<@Nullable T> round = new ArrayList<>();
    int cast = 0;
    int explained = 0;
    for (int phase = 0; phase < length; phase++) {
      Map<T, Integer> counts = new LinkedHashMap<>();
      T usual = null;
      int most = 0;
      for (int bar = phase; bar < votes.size(); bar += length) {
        T vote = votes.get(bar);
        if (vote != null) {
          cast++;
          int count = counts.merge(vote, 1, Integer::sum);
          usual = count > most ? vote : usual;
          most = Math.max(most, count);
        }
      }
      round.add(usual);
      explained += most;
    }
    return new Habit<>(round, cast, cast - explained);
  }

  /** Null if no bar at that point of the round has voted. */
  @Nullable T in(int bar) {
    return round.get(bar % round.size());
  }

  /** Whether at most one bar in eight differs. */
  boolean isStrict() {
    return STRICT_VOTES * exceptions <= votes;
  }
}
