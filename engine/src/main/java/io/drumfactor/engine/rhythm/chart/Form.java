package io.drumfactor.engine.rhythm.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lays bars out for a drummer: what can be played, with rehearsal marks and repeat signs. */
final class Form {
  /** A change of one note through two runs of eight bars is worth 4. */
  private static final double GROOVE_CUT_COST = 7;

  private static final double MARK_CUT_COST = 10;
  private static final int[] REPEATED_LENGTHS = {1, 2, 3, 4, 6, 8};

  /** In written bars. Signs that would save only one bar are not worth following. */
  private static final double REPEAT_COST = 1.1;

  private static final int LETTERS = 26;

  /**
   * A bar on the page.
   *
   * @param mark its rehearsal mark
   * @param times how often the repeat that it closes is played, or 0
   */
  record Measure(Bar bar, @Nullable String mark, boolean opensRepeat, int times) {}

  private Form() {}

  /** Every bar and every note. */
  static List<Measure> literal(List<Bar> bars) {
    List<Measure> measures = new ArrayList<>();
    for (Bar bar : bars) {
      measures.add(new Measure(bar, null, false, 0));
    }
    return measures;
  }

  /** No repeat reaches across the start of the {@code newTempos}, which are bars' indices. */
  static List<Measure> playable(List<Bar> bars, int pulseSteps, Set<Integer> newTempos) {
    Map<String, Role> known = new HashMap<>();
    Function<String, Role> roles = label -> known.computeIfAbsent(label, Role::of);
    Limbs limbs = new Limbs(roles);
    List<Bar> thinned = new ArrayList<>(bars);
    thinned.replaceAll(limbs::playable);
    List<Bar> settled = new ArrayList<>();
    for (List<Bar> passage : passages(thinned, roles, GROOVE_CUT_COST, newTempos)) {
      settled.addAll(Groove.settled(passage, roles, pulseSteps));
    }
    settled.replaceAll(limbs::playable);
    List<List<Bar>> passages = passages(settled, roles, MARK_CUT_COST, newTempos);
    List<Measure> measures = new ArrayList<>();
    int marks = 0;
    for (List<Bar> passage : passages) {
      if (passage.stream().allMatch(Bar::isSilent)) {
        measures.addAll(literal(passage));
      } else {
        addFolded(
            passage,
            passages.size() > 1 && passage.size() >= Passages.FEWEST_BARS ? letters(marks++) : null,
            measures);
      }
    }
    return measures;
  }

  private static List<List<Bar>> passages(
      List<Bar> bars, Function<String, Role> roles, double cutCost, Set<Integer> newTempos) {
    List<List<Bar>> passages = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= bars.size(); end++) {
      if (end == bars.size() || newTempos.contains(bars.get(end).index())) {
        passages.addAll(Passages.of(bars.subList(start, end), roles, cutCost));
        start = end;
      }
    }
    return passages;
  }

  /** A to Z, and then AA. */
  private static String letters(int number) {
    return (number < LETTERS ? "" : letters(number / LETTERS - 1))
        + (char) ('A' + number % LETTERS);
  }

  /** With the repeats that leave the fewest bars, found from the end backwards. */
  private static void addFolded(List<Bar> bars, @Nullable String mark, List<Measure> measures) {
    int total = bars.size();
    int[] looks = looks(bars);
    double[] costs = new double[total + 1];
    int[] lengths = new int[total];
    int[] rounds = new int[total];
    for (int start = total - 1; start >= 0; start--) {
      costs[start] = 1 + costs[start + 1];
      lengths[start] = 1;
      rounds[start] = 1;
      for (int length : REPEATED_LENGTHS) {
        // A time signature inside a repeat would not hold at its start the second time.
        for (int bar = start + length;
            bar < total
                && looks[bar] == looks[bar - length]
                && bars.get(bar).pulses() == bars.get(start).pulses();
            bar++) {
          double cost = length + REPEAT_COST + costs[bar + 1];
          if ((bar + 1 - start) % length == 0 && cost <= costs[start]) {
            costs[start] = cost;
            lengths[start] = length;
            rounds[start] = (bar + 1 - start) / length;
          }
        }
      }
    }
    for (int start = 0; start < total; start += lengths[start] * rounds[start]) {
      boolean repeats = rounds[start] > 1;
      for (int i = 0; i < lengths[start]; i++) {
        int times = repeats && i == lengths[start] - 1 ? rounds[start] : 0;
        measures.add(
            new Measure(
                bars.get(start + i), start + i == 0 ? mark : null, repeats && i == 0, times));
      }
    }
  }

  /** The same number for bars that look the same. */
  private static int[] looks(List<Bar> bars) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] looks = new int[bars.size()];
    for (int bar = 0; bar < looks.length; bar++) {
      looks[bar] = numbers.computeIfAbsent(bars.get(bar).look(), look -> numbers.size());
    }
    return looks;
  }
}
