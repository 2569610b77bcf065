package io.drumfactor.engine.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pulse through the whole recording, at roughly the right times.
 *
 * @param saliences that of each pulse's stretch, or null where the drums are silent
 */
record Pulses(double[] seconds, List<@Nullable Salience> saliences) {
  /** A stretch with fewer has no tempo to speak of. */
  private static final int FEWEST = 3;

  /** The tempo beside a silence is measured over so many pulses. */
  private static final int EDGE = 16;

  /** Fills the silences between the stretches with whole pulses. Null if none has a tempo. */
  static @Nullable Pulses joined(List<double[]> tracked, List<Salience> heard) {
    List<Double> times = new ArrayList<>();
    List<@Nullable Salience> saliences = new ArrayList<>();
    double[] before = null;
    for (int stretch = 0; stretch < tracked.size(); stretch++) {
      double[] pulses = tracked.get(stretch);
      if (pulses.length < FEWEST) {
        continue;
      }
      if (before != null) {
        double from = before[before.length - 1];
        long steps = Math.round((pulses[0] - from) / periodBetween(before, pulses));
        for (int step = 1; step < steps; step++) {
          times.add(from + (pulses[0] - from) * step / steps);
          saliences.add(null);
        }
      }
      for (double time : pulses) {
        times.add(time);
        saliences.add(heard.get(stretch));
      }
      before = pulses;
    }
    double[] seconds = new double[times.size()];
    Arrays.setAll(seconds, times::get);
    return before == null ? null : new Pulses(seconds, saliences);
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

  /** Half of the playing goes faster than this period, and half slower. */
  double usualPeriod() {
    double[] periods = new double[count() - 1];
    double total = 0;
    for (int pulse = 0; pulse < periods.length; pulse++) {
      boolean played = saliences.get(pulse) != null && saliences.get(pulse + 1) != null;
      periods[pulse] = played ? period(pulse) : 0;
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
    return new Pulses(moved, saliences);
  }
}
