package io.drumfactor.engine.rhythm.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pulse through the whole recording, at roughly the right times unless it is even.
 *
 * @param saliences that of each pulse's stretch, or null where the drums are silent
 * @param counted false for one that only fills a pause, which may have been of any length
 * @param even whether they are exactly on one click
 */
record Pulses(
    double[] seconds, List<@Nullable Salience> saliences, boolean[] counted, boolean even) {
  /** A stretch with fewer has no tempo to speak of. */
  private static final int FEWEST = 3;

  /** The tempo beside a silence is measured over so many pulses. */
  private static final int EDGE = 16;

  /** What the network said of a pulse does not hold for one further away than this. */
  private static final double SAME_PULSE_SECONDS = 0.06;

  /** Collects pulses in time order. */
  static final class Builder {
    private final List<Double> times = new ArrayList<>();
    private final List<@Nullable Salience> saliences = new ArrayList<>();
    private final BitSet counted = new BitSet();

    void add(double seconds, @Nullable Salience salience, boolean isCounted) {
      counted.set(times.size(), isCounted);
      times.add(seconds);
      saliences.add(salience);
    }

    /** Adds whole pulses of about this period, up to one that is yet to be added. */
    void fill(double until, double period) {
      double from = times.getLast();
      long steps = Math.round((until - from) / period);
      for (int step = 1; step < steps; step++) {
        add(from + (until - from) * step / steps, null, false);
      }
    }

    Pulses build(boolean even) {
      double[] seconds = new double[times.size()];
      boolean[] flags = new boolean[seconds.length];
      for (int pulse = 0; pulse < seconds.length; pulse++) {
        seconds[pulse] = times.get(pulse);
        flags[pulse] = counted.get(pulse);
      }
      return new Pulses(seconds, saliences, flags, even);
    }
  }

  /** Fills the silences between the stretches with whole pulses. Null if none has a tempo. */
  static @Nullable Pulses joined(List<double[]> tracked, List<Salience> heard) {
    Builder all = new Builder();
    double[] before = null;
    for (int stretch = 0; stretch < tracked.size(); stretch++) {
      double[] pulses = tracked.get(stretch);
      if (pulses.length < FEWEST) {
        continue;
      }
      if (before != null) {
        all.fill(pulses[0], periodBetween(before, pulses));
      }
      for (double time : pulses) {
        all.add(time, heard.get(stretch), true);
      }
      before = pulses;
    }
    return before == null ? null : all.build(false);
  }

  /** The even pulses of a line, over the same time. */
  Pulses on(Metronome line) {
    Builder all = new Builder();
    int last = (int) Math.round(line.pulseAt(seconds[count() - 1]));
    int near = 0;
    for (int pulse = (int) Math.round(line.pulseAt(seconds[0])); pulse <= last; pulse++) {
      double time = line.secondsAt(pulse);
      while (near < count() - 1 && seconds[near + 1] - time < time - seconds[near]) {
        near++;
      }
      boolean same = Math.abs(seconds[near] - time) <= SAME_PULSE_SECONDS;
      all.add(time, same ? saliences.get(near) : null, true);
    }
    return all.build(true);
  }

  private static double periodBetween(double[] before, double[] after) {
    int last = before.length - 1;
    int ending = Math.min(EDGE, last);
    int opening = Math.min(EDGE, after.length - 1);
    return (before[last] - before[last - ending] + after[opening] - after[0]) / (ending + opening);
  }

  int count() {
    return seconds.length;
  }

  /** The seconds to the next pulse, or for the last from the one before. */
  double period(int pulse) {
    int from = Math.min(pulse, count() - 2);
    return seconds[from + 1] - seconds[from];
  }

  /** Whether the drums play from this pulse to the next. */
  boolean isPlayed(int pulse) {
    return saliences.get(pulse) != null && saliences.get(pulse + 1) != null;
  }

  /** Half of the playing goes faster than this period, and half slower. */
  double usualPeriod() {
    double[] periods = new double[count() - 1];
    double total = 0;
    for (int pulse = 0; pulse < periods.length; pulse++) {
      periods[pulse] = isPlayed(pulse) ? period(pulse) : 0;
      total += periods[pulse];
    }
    Arrays.sort(periods);
    int middle = 0;
    for (double sum = periods[0]; sum < total / 2; sum += periods[middle]) {
      middle++;
    }
    return periods[middle];
  }

  boolean hasPeriodWithin(double shortest, double longest) {
    for (int pulse = 0; pulse < count() - 1; pulse++) {
      if (period(pulse) >= shortest && period(pulse) <= longest) {
        return true;
      }
    }
    return false;
  }

  /** Whether most pulses are played as three even strokes. A shuffle leaves the second out. */
  boolean goInThrees(Onsets onsets) {
    int played = 0;
    int full = 0;
    for (int pulse = 0; pulse < count() - 1; pulse++) {
      double period = period(pulse);
      double start = onsets.around(seconds[pulse], period / 16).seconds();
      double second = onsets.around(start + period / 3, period / 22).weight();
      double third = onsets.around(start + period * 2 / 3, period / 22).weight();
      double half = onsets.around(start + period / 2, period / 22).weight();
      played += second + third + half > 0 ? 1 : 0;
      full += second > 0 && third > 0 && second + third > 1.5 * half ? 1 : 0;
    }
    return full >= 2 && 2 * full > played;
  }

  /** Each pulse moved on by this share of its period. */
  Pulses shifted(double share) {
    double[] moved = new double[count()];
    for (int pulse = 0; pulse < moved.length; pulse++) {
      moved[pulse] = seconds[pulse] + share * period(pulse);
    }
    return new Pulses(moved, saliences, counted, even);
  }
}
