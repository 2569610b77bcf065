package io.drumfactor.engine.rhythm.midi;

import io.drumfactor.engine.rhythm.beats.Clock;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.beats.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A grid as a MIDI file holds it. Tick 0 must be both the start of the recording and a bar line, so
 * the time before the first pulse becomes a lead-in of one note, at a tempo of its own.
 */
final class TempoMap {
  /** Some DAWs go no faster than 300 BPM, and would move every later note. */
  private static final double SHORTEST_STEP_SECONDS = 60.0 / 300 / Pulse.QUARTER_STEPS;

  /** Not every DAW takes a time signature in shorter notes. */
  private static final int SIXTEENTH = Pulse.QUARTER_STEPS / 4;

  /** DAWs divide this resolution evenly. */
  private static final int USUAL_RESOLUTION = 960;

  /** Any resolution is a multiple of this, so that a sixty-fourth is whole ticks. */
  private static final int LEAST_RESOLUTION = 2 * Pulse.QUARTER_STEPS;

  /** Rounding moves a note by half a tick at most. */
  private static final double USUAL_TICK_SECONDS = 0.00055;

  private static final double LONGEST_TICK_SECONDS = 0.0019;

  /** pretty_midi takes a file of 10^7 ticks for corrupt. */
  private static final double MOST_TICKS = 9_990_000;

  record Tempo(int step, int microsecondsPerQuarter) {}

  record Signature(int step, Grid.Signature time) {}

  private final Grid grid;
  private final int firstPulse;
  private final int leadSteps;
  private final List<Tempo> tempos = new ArrayList<>();
  private final double[] tempoSeconds;
  private final int resolution;

  TempoMap(Grid grid) {
    this.grid = grid;
    Clock clock = grid.clock();
    double shortestLead = SIXTEENTH * SHORTEST_STEP_SECONDS;
    int near = (int) Math.round(clock.pulseAt(0));
    boolean onPulse = Math.abs(clock.secondsAt(near)) < shortestLead;
    firstPulse = onPulse ? near : (int) Math.ceil(clock.pulseAt(0));
    leadSteps = onPulse ? 0 : leadSteps(clock.secondsAt(firstPulse));

    // A first pulse that is just off time 0 is moved onto it, and takes up the difference.
    List<Integer> ends = new ArrayList<>(List.of(onPulse ? firstPulse + 1 : firstPulse));
    for (int knot = 1; knot < clock.knots().length - 1; knot++) {
      if (clock.knots()[knot] > ends.getLast()) {
        ends.add(clock.knots()[knot]);
      }
    }
    ends.add(Math.max(ends.getLast() + 1, grid.lines().getLast()));
    tempoSeconds = addTempos(ends);
    resolution = resolution(step(ends.getLast()));
  }

  private int leadSteps(double seconds) {
    for (int steps : new int[] {grid.pulse().steps(), 2 * SIXTEENTH}) {
      if (seconds >= steps * SHORTEST_STEP_SECONDS) {
        return steps;
      }
    }
    return SIXTEENTH;
  }

  private int step(int pulse) {
    return leadSteps + (pulse - firstPulse) * grid.pulse().steps();
  }

  /** One for each span up to these pulses. Gives the seconds at which each begins, as stored. */
  private double[] addTempos(List<Integer> ends) {
    double[] starts = new double[ends.size()];
    double reached = 0;
    int step = 0;
    for (int end : ends) {
      double quarters = (double) (step(end) - step) / Pulse.QUARTER_STEPS;
      double exact = 1e6 * (grid.clock().secondsAt(end) - reached) / quarters;
      int before = tempos.isEmpty() ? 0 : tempos.getLast().microsecondsPerQuarter;
      int stored = Math.abs(exact - before) < 1 ? before : (int) Math.round(exact);
      if (stored != before) {
        starts[tempos.size()] = reached;
        tempos.add(new Tempo(step, stored));
      }
      reached += quarters * stored / 1e6;
      step = step(end);
    }
    return Arrays.copyOf(starts, tempos.size());
  }

  /** Where both cannot be had, exact notes come before few ticks. */
  private int resolution(int steps) {
    double slowest = 0;
    for (Tempo tempo : tempos) {
      slowest = Math.max(slowest, tempo.microsecondsPerQuarter / 1e6);
    }
    double usual = USUAL_RESOLUTION * Math.ceil(slowest / USUAL_TICK_SECONDS / USUAL_RESOLUTION);
    double finest = MOST_TICKS * Pulse.QUARTER_STEPS / steps;
    int unit = finest >= USUAL_RESOLUTION ? USUAL_RESOLUTION : LEAST_RESOLUTION;
    double coarsest =
        LEAST_RESOLUTION * Math.ceil(slowest / LONGEST_TICK_SECONDS / LEAST_RESOLUTION);
    return (int) Math.max(coarsest, Math.min(usual, unit * Math.floor(finest / unit)));
  }

  /** Ticks to a quarter note. */
  int resolution() {
    return resolution;
  }

  List<Tempo> tempos() {
    return tempos;
  }

  List<Signature> signatures() {
    List<Signature> signatures = new ArrayList<>();
    int first = grid.barOf(firstPulse);
    int pulses = grid.lines().get(first + 1) - firstPulse;
    if (leadSteps == grid.pulse().steps() && pulses < grid.length(first)) {
      signatures.add(new Signature(0, grid.signature(pulses + 1)));
    } else {
      if (leadSteps == grid.pulse().steps()) {
        signatures.add(new Signature(0, grid.signature(1)));
      } else if (leadSteps > 0) {
        signatures.add(
            new Signature(0, new Grid.Signature(1, 4 * Pulse.QUARTER_STEPS / leadSteps)));
      }
      signatures.add(new Signature(leadSteps, grid.signature(pulses)));
    }
    for (int bar = first + 1; bar < grid.lines().size() - 1; bar++) {
      Grid.Signature time = grid.signature(grid.length(bar));
      Grid.Signature before = signatures.getLast().time;
      if (time.count() != before.count() || time.unit() != before.unit()) {
        signatures.add(new Signature(step(grid.lines().get(bar)), time));
      }
    }
    return signatures;
  }

  /** Of a step of this map, which counts from tick 0. */
  long tick(int step) {
    return (long) step * resolution / Pulse.QUARTER_STEPS;
  }

  /** From the stored tempos, so that no error adds up. */
  long tickAt(double seconds) {
    int found = Arrays.binarySearch(tempoSeconds, Math.max(0, seconds));
    int span = found >= 0 ? found : Math.max(0, -found - 2);
    Tempo tempo = tempos.get(span);
    double quarters = (seconds - tempoSeconds[span]) * 1e6 / tempo.microsecondsPerQuarter;
    return Math.max(0, tick(tempo.step) + Math.round(quarters * resolution));
  }

  /** Of a step of the grid. One in the lead-in keeps its time. */
  long tickOfWritten(int gridStep) {
    int after = gridStep - firstPulse * grid.pulse().steps();
    return after >= 0
        ? tick(leadSteps + after)
        : tickAt(grid.clock().secondsAt((double) gridStep / grid.pulse().steps()));
  }
}
