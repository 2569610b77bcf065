package io.drumfactor.engine.rhythm.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the even pulse that meets the likeliest beats, by a beam search. A path's state is the
 * slice of its last pulse and its period. It keeps that pulse's exact time too, so that holding a
 * tempo costs nothing even where the period is no whole number of slices.
 */
final class PulseTracker {
  /** From each period to the next. */
  private static final double STEP = 1.02;

  // Gains and costs are log odds.
  private static final float BEAT_BONUS = 1.5f;
  private static final float WORST_GAIN = -3;
  private static final float STEP_COST = 1.5f;
  private static final float NUDGE_COST = 1;
  private static final float JUMP_COST = 12;

  /** A path further behind than this does better to follow the best, and jump later. */
  private static final float BEAM = JUMP_COST + 3;

  /** A path may seem this far ahead only because its next pulse is already counted. */
  private static final float LEAD = 6;

  /** The first and last pulses may lie this many slices outside the hits. */
  private static final int SLACK = 3;

  private static final float NONE = Float.NEGATIVE_INFINITY;

  private record Step(double slice, @Nullable Step before) {}

  /** In slices, rising. */
  private final double[] periods;

  private final boolean[] allowed;

  /** Paths wait in a ring of slices, by period, until the search reaches their last pulse. */
  private final int ring;

  private final float[] scores;
  private final double[] slices;
  private final @Nullable Step[] befores;
  private final float[] bestInSlice;

  private float[] gains = {};
  private float bar;
  private int lastPeriod = -1;

  /** Follows periods within this range of seconds. */
  PulseTracker(double shortest, double longest) {
    periods = new double[1 + (int) Math.ceil(Math.log(longest / shortest) / Math.log(STEP))];
    for (int i = 0; i < periods.length; i++) {
      double seconds = Math.min(longest, shortest * Math.pow(STEP, i));
      periods[i] = seconds * Salience.SLICES_PER_SECOND;
    }
    allowed = new boolean[periods.length];
    Arrays.fill(allowed, true);
    ring = 2 * Integer.highestOneBit((int) periods[periods.length - 1] + 4);
    scores = new float[ring * periods.length];
    slices = new double[scores.length];
    befores = new Step[scores.length];
    bestInSlice = new float[ring];
    Arrays.fill(scores, NONE);
    Arrays.fill(bestInSlice, NONE);
  }

  /** Rules out the periods within this range of seconds. */
  void forbid(double shortest, double longest) {
    for (int i = 0; i < periods.length; i++) {
      double seconds = periods[i] / Salience.SLICES_PER_SECOND;
      allowed[i] &= seconds < shortest || seconds > longest;
    }
  }

  /** The seconds of each stretch's pulses. A stretch leans towards the tempo of the one before. */
  List<double[]> track(List<Salience> saliences) {
    List<double[]> pulses = new ArrayList<>();
    for (Salience salience : saliences) {
      pulses.add(track(salience));
    }
    return pulses;
  }

  private double[] track(Salience salience) {
    int first = (int) salience.sliceAt(salience.onsets().first()) - SLACK;
    int last = (int) salience.sliceAt(salience.onsets().last()) + SLACK;
    gains = new float[last + ring];
    for (int slice = first; slice <= last; slice++) {
      gains[slice] = Math.max(WORST_GAIN, salience.beat(slice) + BEAT_BONUS);
    }
    seed(first);
    for (int slice = first; slice <= last; slice++) {
      if (bestInSlice[slice & (ring - 1)] > NONE) {
        advance(slice);
      }
    }
    // Every path that is left has just stepped beyond the last hit.
    int best = 0;
    for (int state = 0; state < scores.length; state++) {
      best = scores[state] > scores[best] ? state : best;
    }
    lastPeriod = best % periods.length;
    Arrays.fill(scores, NONE);
    Arrays.fill(bestInSlice, NONE);
    return secondsOf(befores[best], salience);
  }

  private void seed(int first) {
    bar = NONE;
    for (int period = 0; period < periods.length; period++) {
      float change = lastPeriod < 0 ? 0 : Math.abs(period - lastPeriod) * STEP_COST;
      for (int offset = 0; offset < periods[period]; offset++) {
        offer(first + offset, period, -Math.min(change, JUMP_COST), null);
      }
    }
  }

  /** Takes each path that ends in this slice one pulse on. */
  private void advance(int slice) {
    int row = slice & (ring - 1);
    float best = NONE;
    for (float score : bestInSlice) {
      best = score > best ? score : best;
    }
    bar = best - BEAM;
    for (int period = 0; period < periods.length; period++) {
      int state = row * periods.length + period;
      float score = scores[state];
      scores[state] = NONE;
      if (score >= bar) {
        extend(
            new Step(slices[state], befores[state]),
            period,
            score,
            score == bestInSlice[row] && score >= best - LEAD);
      }
    }
    bestInSlice[row] = NONE;
  }

  private void extend(Step step, int period, float score, boolean mayJump) {
    double next = step.slice + periods[period];
    offer(next, period, score, step);
    // Nudges must not add up to a tempo outside the range.
    if (periods[period] - 1 >= periods[0]) {
      offer(next - 1, period, score - NUDGE_COST, step);
    }
    if (periods[period] + 1 <= periods[periods.length - 1]) {
      offer(next + 1, period, score - NUDGE_COST, step);
    }
    if (period > 0) {
      offer(step.slice + periods[period - 1], period - 1, score - STEP_COST, step);
    }
    if (period + 1 < periods.length) {
      offer(step.slice + periods[period + 1], period + 1, score - STEP_COST, step);
    }
    for (int other = 0; mayJump && other < periods.length; other++) {
      offer(step.slice + periods[other], other, score - JUMP_COST, step);
    }
  }

  private void offer(double slice, int period, float scoreBefore, @Nullable Step before) {
    int nearest = (int) (slice + 0.5);
    float score = scoreBefore + gains[nearest];
    int row = nearest & (ring - 1);
    int state = row * periods.length + period;
    if (score >= bar && score > scores[state] && allowed[period]) {
      scores[state] = score;
      slices[state] = slice;
      befores[state] = before;
      bestInSlice[row] = Math.max(bestInSlice[row], score);
    }
  }

  private static double[] secondsOf(@Nullable Step last, Salience salience) {
    int count = 0;
    for (Step step = last; step != null; step = step.before) {
      count++;
    }
    double[] seconds = new double[count];
    for (Step step = last; step != null; step = step.before) {
      seconds[--count] = salience.secondsAt(step.slice);
    }
    return seconds;
  }
}
