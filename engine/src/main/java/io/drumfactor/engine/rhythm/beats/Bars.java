package io.drumfactor.engine.rhythm.beats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bar lines, as at least two rising pulses. */
record Bars(List<Integer> lines) {
  static Bars even(int line, int length) {
    return new Bars(List.of(line, line + length));
  }

  /** That of the lengths whose bars hold the most pulses. */
  int usualAmong(List<Integer> lengths) {
    Map<Integer, Integer> pulses = new HashMap<>();
    int usual = lengths.getFirst();
    for (int bar = 1; bar < lines.size(); bar++) {
      int length = lines.get(bar) - lines.get(bar - 1);
      if (lengths.contains(length)
          && pulses.merge(length, length, Integer::sum) > pulses.getOrDefault(usual, 0)) {
        usual = length;
      }
    }
    return usual;
  }

  /** With the first and last bars repeated until both pulses lie inside. */
  Bars covering(double from, double to) {
    List<Integer> all = new ArrayList<>();
    int first = lines.get(1) - lines.get(0);
    for (int line = lines.getFirst(); line > from; line -= first) {
      all.add(line - first);
    }
    Collections.reverse(all);
    all.addAll(lines);
    int last = lines.getLast() - lines.get(lines.size() - 2);
    while (all.getLast() <= to) {
      all.add(all.getLast() + last);
    }
    return new Bars(all);
  }
}
