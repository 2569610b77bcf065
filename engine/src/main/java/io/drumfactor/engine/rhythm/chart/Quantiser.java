package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.chart.Division.Feel;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives hits the simplest rhythm that fits. Each pulse takes the {@link Division} that best weighs
 * its misses against how hard it is to read. Viterbi's algorithm chooses the feel, so that a
 * passage does not flicker between triplets and sixteenths.
 */
public final class Quantiser {
  private static final List<Feel> FEELS = List.of(Feel.values());

  /**
   * A drummer misses a place by about so many seconds, and by this share of a quarter note more.
   */
  private static final double SPREAD_SECONDS = 0.011;

  private static final double SPREAD_SHARE = 0.02;

  /** Drums that are struck this close are meant as one. */
  private static final double TOGETHER_SECONDS = 0.024;

  // Costs are log odds.
  private static final double LOST_NOTE_COST = 4.5;
  private static final double OUT_OF_FEEL_COST = 2.2;
  private static final double CHANGE_OF_FEEL_COST = 3;

  /** Where nothing speaks for another feel, it is straight. */
  private static final double UNUSUAL_FEEL_COST = 0.03;

  private final Grid grid;
  private final List<Division> divisions;

  /** Notes that sound together, {@code time} steps after their pulse. */
  private record Chord(List<Note> notes, double time, double weight) {}

  /** A pulse that holds chords, with its best division in each feel. */
  private record Cell(int pulse, List<Chord> chords, Division[] best, double[] costs) {}

  private Quantiser(Grid grid) {
    this.grid = grid;
    divisions = Division.of(grid.pulse());
  }

  /** The hits are in time order, and so are the notes. Two of one drum may share a step. */
  public static List<Note> quantise(List<Hit> hits, Grid grid) {
    Quantiser quantiser = new Quantiser(grid);
    List<Cell> cells = quantiser.cells(Ornaments.of(hits));
    for (Cell cell : cells) {
      quantiser.weigh(cell);
    }
    int[] feels = feels(cells);
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < feels.length; i++) {
      Cell cell = cells.get(i);
      Division division = cell.best[feels[i]];
      for (Chord chord : cell.chords) {
        int step =
            cell.pulse * grid.pulse().steps() + division.written()[division.nearest(chord.time)];
        for (Note note : chord.notes) {
          notes.add(note.at(step));
        }
      }
    }
    return notes;
  }

  private List<Cell> cells(List<Note> notes) {
    List<Cell> cells = new ArrayList<>();
    int end = 0;
    while (end < notes.size()) {
      int start = end;
      double first = notes.get(start).hit().seconds();
      double weight = 0;
      double moment = 0;
      while (end < notes.size() && notes.get(end).hit().seconds() - first <= TOGETHER_SECONDS) {
        Hit hit = notes.get(end++).hit();
        weight += hit.velocity();
        moment += hit.velocity() * (hit.seconds() - first);
      }
      double place = grid.clock().pulseAt(first + moment / weight);
      int pulse = (int) Math.floor(place);
      if (cells.isEmpty() || cells.getLast().pulse != pulse) {
        cells.add(
            new Cell(
                pulse, new ArrayList<>(), new Division[FEELS.size()], new double[FEELS.size()]));
      }
      // Soft strokes are timed more loosely, and matter less.
      cells
          .getLast()
          .chords
          .add(
              new Chord(
                  notes.subList(start, end),
                  (place - pulse) * grid.pulse().steps(),
                  Math.min(1, 0.4 + weight / 127)));
    }
    return cells;
  }

  private void weigh(Cell cell) {
    double period = grid.clock().periodAt(cell.pulse);
    double spread = SPREAD_SECONDS + SPREAD_SHARE * period / grid.pulse().quarters();
    double spreadsInStep = period / grid.pulse().steps() / spread;
    double worst = Double.POSITIVE_INFINITY;
    for (Division division : divisions) {
      if (division.cost() >= worst) {
        break;
      }
      double cost = division.cost() + misfit(cell.chords, division, spreadsInStep);
      worst = 0;
      for (int feel = 0; feel < FEELS.size(); feel++) {
        // Plain eighths are at home in any feel but that of triplets.
        boolean atHome =
            FEELS.get(feel) == division.feel()
                || (division.cost() == 0 && FEELS.get(feel) != Feel.TRIPLETS);
        double total = cost + (atHome ? 0 : OUT_OF_FEEL_COST);
        if (cell.best[feel] == null || total < cell.costs[feel]) {
          cell.best[feel] = division;
          cell.costs[feel] = total;
        }
        worst = Math.max(worst, cell.costs[feel]);
      }
    }
  }

  private static double misfit(List<Chord> chords, Division division, double spreadsInStep) {
    double cost = 0;
    int slotBefore = -1;
    for (int i = 0; i < chords.size(); i++) {
      Chord chord = chords.get(i);
      int slot = division.nearest(chord.time);
      double miss = (chord.time - division.played()[slot]) * spreadsInStep;
      cost += chord.weight * miss * miss / 2;
      if (slot == slotBefore && shareDrum(chords.get(i - 1), chord)) {
        cost += LOST_NOTE_COST * Math.min(chord.weight, chords.get(i - 1).weight);
      }
      slotBefore = slot;
    }
    return cost;
  }

  private static boolean shareDrum(Chord one, Chord other) {
    for (Note note : one.notes) {
      for (Note next : other.notes) {
        if (note.hit().label().equals(next.hit().label())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Each cell's, as an index of {@link #FEELS}. */
  private static int[] feels(List<Cell> cells) {
    int count = FEELS.size();
    int[] befores = new int[cells.size() * count];
    double[] totals = {
      0, CHANGE_OF_FEEL_COST / 3, CHANGE_OF_FEEL_COST / 3, CHANGE_OF_FEEL_COST / 3
    };
    for (int i = 0; i < cells.size(); i++) {
      int best = least(totals);
      double changed = totals[best] + CHANGE_OF_FEEL_COST;
      for (int feel = 0; feel < count; feel++) {
        befores[i * count + feel] = changed < totals[feel] ? best : feel;
        totals[feel] = Math.min(changed, totals[feel]) + cells.get(i).costs[feel];
        totals[feel] += FEELS.get(feel) == Feel.STRAIGHT ? 0 : UNUSUAL_FEEL_COST;
      }
    }
    int[] feels = new int[cells.size()];
    int feel = least(totals);
    for (int i = feels.length - 1; i >= 0; i--) {
      feels[i] = feel;
      feel = befores[i * count + feel];
    }
    return feels;
  }

  private static int least(double[] values) {
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }
}
