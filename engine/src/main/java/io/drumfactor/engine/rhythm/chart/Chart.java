package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.Beat;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.rhythm.beats.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The written notes, and the first and last of the grid's bars that the page shows.
 *
 * @param corrected the grid's pulses in which the user has added or removed a hit
 */
public record Chart(
    Grid grid, List<Note> notes, int firstBar, int lastBar, Set<Integer> corrected) {
  /** In pulses: a hit that is so much early is surely, or maybe, written on the next one. */
  private static final double[] EARLY = {1 / 16.0, 0.2};

  /**
   * It opens with the whole bars of rest since the recording's start, at {@code from} seconds. The
   * {@code corrections} are in seconds too.
   */
  public static Chart of(List<Hit> hits, Grid grid, double from, List<Double> corrections) {
    Set<Integer> corrected = new HashSet<>();
    for (double seconds : corrections) {
      for (double early : EARLY) {
        corrected.add((int) Math.floor(grid.clock().pulseAt(seconds) + early));
      }
    }
    List<Note> notes = Quantiser.quantise(hits, grid);
    int opening = grid.barOf((int) Math.round(grid.clock().pulseAt(from)) - 1) + 1;
    if (notes.isEmpty()) {
      return new Chart(grid, notes, grid.barOf(0), grid.barOf(0), corrected);
    }
    return new Chart(
        grid,
        notes,
        Math.min(
            opening, grid.barOf(Math.min(grid.carried().first(), pulseOf(notes.getFirst(), grid)))),
        Math.max(
            grid.barOf(grid.carried().last() + 1) - 1, grid.barOf(pulseOf(notes.getLast(), grid))),
        corrected);
  }

  private static int pulseOf(Note note, Grid grid) {
    return Math.floorDiv(note.step(), grid.pulse().steps());
  }

  /** Those from the first note to the last, and those that the band plays before and after. */
  public List<Beat> beats() {
    List<Beat> beats = new ArrayList<>();
    if (notes.isEmpty()) {
      return beats;
    }
    int first = Math.ceilDiv(notes.getFirst().step(), grid.pulse().steps());
    int last = Math.max(grid.carried().last(), pulseOf(notes.getLast(), grid));
    for (int pulse = Math.min(grid.carried().first(), first); pulse <= last; pulse++) {
      int bar = grid.barOf(pulse);
      int place = pulse - grid.lines().get(bar);
      int inBeat = grid.signature(grid.length(bar)).unit() == 2 ? 2 : 1;
      if (place % inBeat == 0) {
        double seconds = Math.max(0, grid.clock().secondsAt(pulse));
        beats.add(new Beat(seconds, bar - firstBar + 1, place / inBeat + 1));
      }
    }
    return beats;
  }
}
