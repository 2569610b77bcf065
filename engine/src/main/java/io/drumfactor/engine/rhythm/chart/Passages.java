package io.drumfactor.engine.rhythm.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Cuts the bars where the groove changes, so that the {@link Spread} of all passages is least. */
final class Passages {
  static final int FEWEST_BARS = 4;
  private static final int MOST_BARS = 64;

  /** Passages mostly last a multiple of four bars, and open with a crash. */
  private static final double UNEVEN_COST = 2;

  private static final double CRASH_GAIN = 2;

  private final List<Bar> bars;
  private final Function<String, Role> roles;

  private Passages(List<Bar> bars, Function<String, Role> roles) {
    this.bars = bars;
    this.roles = roles;
  }

  /** All the bars, in order. A rest of several bars is a passage, and each cut has this cost. */
  static List<List<Bar>> of(List<Bar> bars, Function<String, Role> roles, double cutCost) {
    List<List<Bar>> passages = new ArrayList<>();
    int end = 0;
    while (end < bars.size()) {
      int start = end;
      boolean resting = rests(bars, start);
      while (end < bars.size() && rests(bars, end) == resting) {
        end++;
      }
      List<Bar> run = bars.subList(start, end);
      passages.addAll(resting ? List.of(run) : new Passages(run, roles).cut(cutCost));
    }
    return passages;
  }

  private static boolean rests(List<Bar> bars, int bar) {
    return bars.get(bar).isSilent()
        && (bar == 0
            || bars.get(bar - 1).isSilent()
            || (bar + 1 < bars.size() && bars.get(bar + 1).isSilent()));
  }

  private List<List<Bar>> cut(double cutCost) {
    int total = bars.size();
    Spread spread = new Spread(bars);
    double[] costs = new double[total + 1];
    int[] starts = new int[total + 1];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    for (int start = 0; start < total; start++) {
      double opening = costs[start] + cutCost - (opensWithCrash(start) ? CRASH_GAIN : 0);
      spread.restart(start);
      for (int end = start + 1; end <= Math.min(total, start + MOST_BARS); end++) {
        spread.grow();
        int length = end - start;
        double cost = opening + spread.least() + (length % FEWEST_BARS == 0 ? 0 : UNEVEN_COST);
        if (length >= Math.min(FEWEST_BARS, total) && cost < costs[end]) {
          costs[end] = cost;
          starts[end] = start;
        }
      }
    }
    List<List<Bar>> passages = new ArrayList<>();
    for (int end = total; end > 0; end = starts[end]) {
      passages.add(bars.subList(starts[end], end));
    }
    return passages.reversed();
  }

  private boolean opensWithCrash(int bar) {
    for (Note note : bars.get(bar).notes()) {
      if (note.step() == 0 && roles.apply(note.label()) == Role.CRASH) {
        return true;
      }
    }
    return false;
  }
}
