package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.curve.Curves;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the pulses on the hits that mark them, with as few changes of tempo as will do. */
final class ClockFit {
  private static final double REACH_SECONDS = 0.045;

  /** A pulse that no hit marks counts this much beside one that is struck hard. */
  private static final double UNMARKED_WEIGHT = 0.5;

  private static final double SILENT_WEIGHT = 1e-4;

  /**
   * The grid may stray from the hits, averaged over a few pulses, by a machine's small error and a
   * multiple of the drummer's own jitter. So it follows the tempo, and not each rushed fill.
   */
  private static final double LEAST_STRAY_SECONDS = 0.008;

  private static final double MOST_STRAY_SECONDS = 0.03;
  private static final double STRAY_JITTERS = 2;

  /** One tempo for the whole is worth this much more straying, and twice that in a few places. */
  private static final double STEADY_RATIO = 1.3;

  private static final double FILLS_SHARE = 0.05;
  private static final int SMOOTHING_REACH = 2;
  private static final int SHORTEST_SPAN = 3;

  private final double[] times;
  private final double[] weights;
  private final double stray;

  private ClockFit(Pulses pulses, Onsets onsets) {
    times = new double[pulses.count()];
    weights = new double[times.length];
    for (int pulse = 0; pulse < times.length; pulse++) {
      double reach = Math.min(REACH_SECONDS, pulses.period(pulse) / 6);
      Onsets.Cluster hits = onsets.around(pulses.seconds()[pulse], reach);
      times[pulse] = hits.seconds();
      double unmarked = pulses.counted()[pulse] ? UNMARKED_WEIGHT : SILENT_WEIGHT;
      weights[pulse] = unmarked + Math.min(1, Math.sqrt(hits.weight()));
    }
    stray = Math.min(MOST_STRAY_SECONDS, LEAST_STRAY_SECONDS + STRAY_JITTERS * jitter());
  }

  /** The median distance of a marked pulse from the middle of its neighbours. */
  private double jitter() {
    double[] distances = new double[times.length];
    int count = 0;
    for (int pulse = 1; pulse < times.length - 1; pulse++) {
      if (weights[pulse] > UNMARKED_WEIGHT) {
        distances[count++] = Math.abs(times[pulse] - (times[pulse - 1] + times[pulse + 1]) / 2);
      }
    }
    return Curves.quantile(Arrays.copyOf(distances, count), 0.5);
  }

  static Clock of(Pulses pulses, Onsets onsets) {
    if (pulses.even()) {
      return Clock.steady(pulses.seconds()[0], pulses.period(0));
    }
    ClockFit fit = new ClockFit(pulses, onsets);
    return fit.through(fit.knots());
  }

  /** The one tempo that stays near every pulse, or null. */
  static @Nullable Metronome steady(Pulses pulses, Onsets onsets) {
    ClockFit fit = new ClockFit(pulses, onsets);
    return fit.isSteady() ? fit.line(0, pulses.count() - 1) : null;
  }

  private boolean isSteady() {
    int last = times.length - 1;
    int played = 0;
    for (double weight : weights) {
      played += weight > SILENT_WEIGHT ? 1 : 0;
    }
    return strays(0, last, STEADY_RATIO * stray) <= FILLS_SHARE * played
        && strays(0, last, 2 * STEADY_RATIO * stray) == 0;
  }

  /** Splits at the sharpest corner until each span is even, then drops the knots not needed. */
  private List<Integer> knots() {
    List<Integer> knots = new ArrayList<>(List.of(0));
    Deque<Integer> ends = new ArrayDeque<>(List.of(times.length - 1));
    while (!ends.isEmpty()) {
      int from = knots.getLast();
      int to = ends.getFirst();
      if (to - from >= 2 * SHORTEST_SPAN && strays(from, to, stray) > 0) {
        ends.addFirst(corner(from, to));
      } else {
        if (knots.size() > 1 && strays(knots.get(knots.size() - 2), to, stray) == 0) {
          knots.removeLast();
        }
        knots.add(ends.removeFirst());
      }
    }
    return knots;
  }

  private int corner(int from, int to) {
    double period = (times[to] - times[from]) / (to - from);
    int corner = from + SHORTEST_SPAN;
    double furthest = 0;
    for (int pulse = from + SHORTEST_SPAN; pulse <= to - SHORTEST_SPAN; pulse++) {
      double distance = Math.abs(times[pulse] - times[from] - (pulse - from) * period);
      if (distance > furthest) {
        furthest = distance;
        corner = pulse;
      }
    }
    return corner;
  }

  /** At how many pulses the span's best even tempo misses the nearby hits by over the limit. */
  private int strays(int from, int to, double limit) {
    Metronome line = line(from, to);
    int strays = 0;
    for (int centre = from; centre <= to; centre++) {
      double miss = 0;
      double weight = UNMARKED_WEIGHT;
      int end = Math.min(to, centre + SMOOTHING_REACH);
      for (int pulse = Math.max(from, centre - SMOOTHING_REACH); pulse <= end; pulse++) {
        miss += weights[pulse] * (times[pulse] - line.secondsAt(pulse));
        weight += weights[pulse];
      }
      strays += Math.abs(miss) > limit * weight ? 1 : 0;
    }
    return strays;
  }

  private Metronome line(int from, int to) {
    Metronome.Fit fit = new Metronome.Fit();
    for (int pulse = from; pulse <= to; pulse++) {
      fit.add(pulse, times[pulse], weights[pulse]);
    }
    return fit.line();
  }

  /** The knots' times by weighted least squares, whose equations are tridiagonal. */
  private Clock through(List<Integer> knots) {
    int count = knots.size();
    int[] pulses = new int[count];
    double[] diagonal = new double[count];
    double[] beside = new double[count];
    double[] seconds = new double[count];
    for (int knot = 1; knot < count; knot++) {
      pulses[knot] = knots.get(knot);
      int from = pulses[knot - 1];
      for (int pulse = knot == 1 ? from : from + 1; pulse <= pulses[knot]; pulse++) {
        double late = (double) (pulse - from) / (pulses[knot] - from);
        double early = 1 - late;
        diagonal[knot - 1] += weights[pulse] * early * early;
        diagonal[knot] += weights[pulse] * late * late;
        beside[knot - 1] += weights[pulse] * early * late;
        seconds[knot - 1] += weights[pulse] * early * times[pulse];
        seconds[knot] += weights[pulse] * late * times[pulse];
      }
    }
    for (int knot = 1; knot < count; knot++) {
      double factor = beside[knot - 1] / diagonal[knot - 1];
      diagonal[knot] -= factor * beside[knot - 1];
      seconds[knot] -= factor * seconds[knot - 1];
    }
    seconds[count - 1] /= diagonal[count - 1];
    for (int knot = count - 2; knot >= 0; knot--) {
      seconds[knot] = (seconds[knot] - beside[knot] * seconds[knot + 1]) / diagonal[knot];
    }
    return new Clock(pulses, seconds);
  }
}
