package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.rhythm.beats.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One way to divide a pulse. Its last slot is the next pulse.
 *
 * @param written each slot's step on the page
 * @param played each slot's step in time, which differs where it swings
 * @param cost how much harder it is to read than plain eighths, in log odds
 */
record Division(int[] written, double[] played, double cost, Feel feel) {
  /** How a passage divides its beats. */
  enum Feel {
    STRAIGHT,
    TRIPLETS,
    /** Sixteenths that lean too little to be written as triplets. */
    LILTING,
    SIXTEENTH_TRIPLETS
  }

  private static final int EIGHTH = Pulse.EIGHTH.steps();

  private static final List<Division> OF_AN_EIGHTH =
      List.of(
          even(EIGHTH, 1, 0, Feel.STRAIGHT),
          even(EIGHTH, 2, 0.4, Feel.STRAIGHT),
          even(EIGHTH, 4, 3.5, Feel.STRAIGHT),
          even(EIGHTH, 3, 1.5, Feel.SIXTEENTH_TRIPLETS),
          new Division(new int[] {0, 6, 12}, new double[] {0, 7.2, 12}, 0.5, Feel.LILTING));

  private static Division even(int steps, int slots, double cost, Feel feel) {
    int[] written = new int[slots + 1];
    double[] played = new double[slots + 1];
    for (int slot = 0; slot <= slots; slot++) {
      written[slot] = slot * steps / slots;
      played[slot] = written[slot];
    }
    return new Division(written, played, cost, feel);
  }

  /** All that are considered, the simplest first. */
  static List<Division> of(Pulse pulse) {
    List<Division> all = new ArrayList<>(OF_AN_EIGHTH);
    for (int steps = EIGHTH; steps < pulse.steps(); steps += EIGHTH) {
      List<Division> longer = new ArrayList<>();
      for (Division start : all) {
        for (Division end : OF_AN_EIGHTH) {
          if (start.feel == end.feel || start.feel == Feel.STRAIGHT || end.feel == Feel.STRAIGHT) {
            longer.add(start.then(end));
          }
        }
      }
      all = longer;
    }
    if (pulse == Pulse.QUARTER) {
      Division triplet = even(pulse.steps(), 3, 0.3, Feel.TRIPLETS);
      all.add(triplet);
      // Swing evens out as the tempo rises, and is written as triplets all the same.
      all.add(new Division(triplet.written, new double[] {0, 8, 14.6, 24}, 0.6, Feel.TRIPLETS));
    }
    all.sort(Comparator.comparingDouble(Division::cost));
    return all;
  }

  private Division then(Division next) {
    int joint = written.length - 1;
    int[] steps = Arrays.copyOf(written, joint + next.written.length);
    double[] times = Arrays.copyOf(played, steps.length);
    for (int slot = 0; slot < next.written.length; slot++) {
      steps[joint + slot] = written[joint] + next.written[slot];
      times[joint + slot] = written[joint] + next.played[slot];
    }
    return new Division(steps, times, cost + next.cost, feel == Feel.STRAIGHT ? next.feel : feel);
  }

  /** The slot that is played nearest to a time, in steps from the pulse. */
  int nearest(double time) {
    int slot = 0;
    while (slot + 1 < played.length && played[slot + 1] - time < time - played[slot]) {
      slot++;
    }
    return slot;
  }
}
