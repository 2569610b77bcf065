package io.drumfactor.engine.kit;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.hits.Curves;
import java.util.ArrayList;
import java.util.List;

/** Finds the strokes in a recording of one drum alone: a single hit, or a take of several. */
final class StrokeFinder {
  private static final double STEP_SECONDS = 0.001;
  private static final int ATTACK_STEPS = 10;

  /** Longer than a period of the lowest drum, so that its waves are not taken for strokes. */
  private static final int PAST_STEPS = 40;

  private static final int SHORTEST_GAP_STEPS = 100;
  private static final double LEAST_RISE = 2;
  private static final double QUIETEST_STROKE = 0.1;
  private static final double ATTACK_SHARE = 0.1;

  private StrokeFinder() {}

  /** The time of each attack, in seconds. */
  static List<Double> attacks(Recording recording) {
    int step = (int) Math.round(STEP_SECONDS * recording.sampleRate());
    double[] peaks = peaks(recording, step);
    double quietest = Math.max(QUIETEST_STROKE * Curves.max(peaks), 1e-7);
    List<Double> attacks = new ArrayList<>();
    for (int at = 0; at < peaks.length; at++) {
      double before = Curves.maxAround(peaks, at - ATTACK_STEPS - PAST_STEPS / 2, PAST_STEPS / 2);
      if (peaks[at] >= quietest && peaks[at] >= LEAST_RISE * before) {
        double top = Curves.maxAround(peaks, at + ATTACK_STEPS, ATTACK_STEPS);
        int start = Math.max(0, at - ATTACK_STEPS);
        while (start < at && peaks[start] < before + ATTACK_SHARE * (top - before)) {
          start++;
        }
        attacks.add((double) start * step / recording.sampleRate());
        at += SHORTEST_GAP_STEPS;
      }
    }
    return attacks;
  }

  private static double[] peaks(Recording recording, int step) {
    double[] peaks = new double[(int) Math.ceilDiv(recording.frames(), step)];
    int stepsPerRead = 256;
    float[][] block = new float[recording.channels()][step * stepsPerRead];
    for (int first = 0; first < peaks.length; first += stepsPerRead) {
      int count = Math.min(stepsPerRead, peaks.length - first) * step;
      recording.read((long) first * step, count, block);
      for (float[] channel : block) {
        for (int i = 0; i < count; i++) {
          peaks[first + i / step] = Math.max(peaks[first + i / step], Math.abs(channel[i]));
        }
      }
    }
    return peaks;
  }
}
