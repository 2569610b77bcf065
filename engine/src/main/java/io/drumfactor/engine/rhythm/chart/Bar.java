package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.rhythm.beats.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One bar of the chart.
 *
 * @param index among the grid's bars
 * @param notes in order, with their steps from the bar line, and no drum twice on a step
 * @param corrected those of its pulses that the user has corrected
 */
record Bar(int index, int pulses, List<Note> notes, List<Integer> corrected) {
  /** Of two strokes of one drum on one step, the louder is written. */
  static List<Bar> of(Chart chart) {
    Grid grid = chart.grid();
    List<Bar> bars = new ArrayList<>();
    int next = 0;
    for (int index = chart.firstBar(); index <= chart.lastBar(); index++) {
      int start = grid.lines().get(index) * grid.pulse().steps();
      int end = grid.lines().get(index + 1) * grid.pulse().steps();
      List<Note> notes = new ArrayList<>();
      for (; next < chart.notes().size() && chart.notes().get(next).step() < end; next++) {
        Note note = chart.notes().get(next);
        add(note.at(note.step() - start), notes);
      }
      int line = grid.lines().get(index);
      List<Integer> corrected =
          IntStream.range(0, grid.length(index))
              .filter(pulse -> chart.corrected().contains(line + pulse))
              .boxed()
              .toList();
      bars.add(new Bar(index, grid.length(index), notes, corrected));
    }
    return bars;
  }

  private static void add(Note note, List<Note> notes) {
    for (int i = notes.size() - 1; i >= 0 && notes.get(i).step() == note.step(); i--) {
      if (notes.get(i).label().equals(note.label())) {
        notes.set(i, note.hit().velocity() > notes.get(i).hit().velocity() ? note : notes.get(i));
        return;
      }
    }
    notes.add(note);
  }

  Bar with(List<Note> otherNotes) {
    return new Bar(index, pulses, otherNotes, corrected);
  }

  boolean isSilent() {
    return notes.isEmpty();
  }

  /** Equal for two bars that look the same on the page. */
  Object look() {
    Set<Sign> signs = new HashSet<>();
    for (Note note : notes) {
      signs.add(new Sign(note.step(), note.label(), note.force(), note.grace() != null));
    }
    return List.of(pulses, signs);
  }
}
