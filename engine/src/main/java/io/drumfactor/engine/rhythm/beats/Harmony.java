package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.spectrum.Semitones;
import io.drumfactor.kernels.Workers;

/**
 * What the bars' network sees, as {@code bench/bars/picture.py} draws it. Each row compares sounds
 * with their neighbours, so no key, instrument or level looks different from another.
 */
final class Harmony {
  private static final int NOTES = Semitones.COUNT;
  private static final int OCTAVE = 12;

  /** The bass lies under this semitone. */
  private static final int BASS_END = 32;

  private static final int CHORDS_START = 20;

  /** A note stands out from the mean of so many semitones on each side. */
  private static final int PEAK_REACH = 3;

  // In steps of half a beat.
  private static final int[] WIDTHS = {1, 2, 4, 8};
  private static final int[] LAGS = {2, 4, 6, 8, 16};
  private static final int KEY_REACH = 16;
  private static final int LEVEL_REACH = 8;
  private static final int CHORD_STEPS = 4;

  /** Semitones above the bass at which the coming chord may have a note. */
  private static final int[] CHORD_NOTES = {0, 3, 4, 5, 7};

  /** Those at which the last bass may lie. */
  private static final int[] BASS_MOVES = {2, 5, 7};

  private static final int[] REGISTERS = {0, 16, 40, NOTES};

  private static final int ROWS =
      3 * (WIDTHS.length + LAGS.length + 1)
          + CHORD_NOTES.length
          + BASS_MOVES.length
          + 2 * REGISTERS.length;

  private static final int TASK_STEPS = 128;

  private final int steps;
  private final RunningSums notes;
  private final RunningSums bass;
  private final RunningSums chords;

  /** The bass's pitch, and then each register's level and how much of that is notes. */
  private final RunningSums measures;

  private Harmony(Semitones semitones) {
    steps = semitones.steps();
    notes = new RunningSums(steps, NOTES);
    bass = new RunningSums(steps, OCTAVE);
    chords = new RunningSums(steps, OCTAVE);
    measures = new RunningSums(steps, 2 * REGISTERS.length - 1);
    RunningSums power = new RunningSums(steps, 1);
    for (int step = 0; step < steps; step++) {
      double sum = 0;
      for (int note = 0; note < NOTES; note++) {
        sum += semitones.powers()[note * steps + step];
      }
      power.append(sum);
    }
    for (int step = 0; step < steps; step++) {
      append(semitones.powers(), step, power.meanAround(step, KEY_REACH, 0) + 1e-20);
    }
  }

  /** [half of the beat, ROWS, beats]. */
  static float[] picture(Semitones semitones, Workers workers) {
    Harmony harmony = new Harmony(semitones);
    float[] picture = new float[ROWS * harmony.steps];
    workers.run(
        Math.ceilDiv(harmony.steps, TASK_STEPS),
        (task, worker) -> harmony.draw(task * TASK_STEPS, picture));
    return picture;
  }

  private void draw(int first, float[] picture) {
    for (int step = first; step < Math.min(steps, first + TASK_STEPS); step++) {
      double[] column = column(step);
      for (int row = 0; row < ROWS; row++) {
        picture[(step % 2 * ROWS + row) * (steps / 2) + step / 2] = (float) column[row];
      }
    }
  }

  private void append(float[] powers, int step, double loudness) {
    double[] levels = new double[NOTES];
    for (int note = 0; note < NOTES; note++) {
      levels[note] = Math.pow(powers[note * steps + step] / loudness + 1e-6, 0.3);
    }
    double[] peaks = new double[NOTES];
    for (int note = 0; note < NOTES; note++) {
      int from = Math.max(0, note - PEAK_REACH);
      int end = Math.min(NOTES, note + PEAK_REACH + 1);
      peaks[note] = Math.max(0, levels[note] - sum(levels, from, end) / (end - from));
    }
    notes.append(peaks);
    bass.append(folded(peaks, 0, BASS_END));
    chords.append(folded(peaks, CHORDS_START, NOTES));
    double[] measured = new double[2 * REGISTERS.length - 1];
    measured[0] = bassPitch(peaks);
    for (int register = 1; register < REGISTERS.length; register++) {
      double whole = sum(levels, REGISTERS[register - 1], REGISTERS[register]);
      measured[2 * register - 1] = Math.log(whole);
      measured[2 * register] = 4 * sum(peaks, REGISTERS[register - 1], REGISTERS[register]) / whole;
    }
    measures.append(measured);
  }

  private static double sum(double[] values, int from, int end) {
    double sum = 0;
    for (int i = from; i < end; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** The sum over the octaves, less its mean. */
  private static double[] folded(double[] peaks, int from, int end) {
    double[] chroma = new double[OCTAVE];
    for (int note = from; note < end; note++) {
      chroma[note % OCTAVE] += peaks[note];
    }
    double mean = sum(chroma, 0, OCTAVE) / OCTAVE;
    for (int note = 0; note < OCTAVE; note++) {
      chroma[note] -= mean;
    }
    return chroma;
  }

  /** In octaves. */
  private static double bassPitch(double[] peaks) {
    double total = 0;
    double moment = 0;
    for (int note = 0; note < BASS_END; note++) {
      double weight = peaks[note] * peaks[note] + 1e-6;
      total += weight;
      moment += weight * note;
    }
    return moment / total / OCTAVE;
  }

  private double[] column(int step) {
    double[] column = new double[ROWS];
    int row = 0;
    for (RunningSums view : new RunningSums[] {bass, chords, notes}) {
      double[] now = view.over(step, step + 1);
      for (int width : WIDTHS) {
        column[row++] = distance(view.over(step - width, step), view.over(step, step + width));
      }
      for (int lag : LAGS) {
        column[row++] = distance(view.over(step - lag, step - lag + 1), now);
      }
      column[row++] = likeness(now, 0, view.over(step - KEY_REACH, step + KEY_REACH + 1));
    }
    double[] root = bass.over(step, step + 1);
    for (int note : CHORD_NOTES) {
      column[row++] = likeness(root, note, chords.over(step, step + CHORD_STEPS));
    }
    for (int move : BASS_MOVES) {
      column[row++] = likeness(root, move, bass.over(step - CHORD_STEPS, step));
    }
    column[row++] = likeness(root, 0, chords.over(step - CHORD_STEPS, step));
    double[] measured = measures.over(step, step + 1);
    for (int i = 0; i < measured.length; i++) {
      boolean relative = i == 0 || i % 2 == 1;
      column[row++] = measured[i] - (relative ? measures.meanAround(step, LEVEL_REACH, i) : 0);
    }
    return column;
  }

  private static double distance(double[] one, double[] other) {
    return Math.sqrt(1.01 - likeness(one, 0, other)) - 0.5;
  }

  /** The cosine, with the first raised by so many semitones. What is faint is like nothing. */
  private static double likeness(double[] one, int raised, double[] other) {
    double product = 0;
    double first = 1e-3;
    double second = 1e-3;
    for (int i = 0; i < one.length; i++) {
      double value = one[i < raised ? i - raised + one.length : i - raised];
      product += value * other[i];
      first += value * value;
      second += other[i] * other[i];
    }
    return product / Math.sqrt(first * second);
  }
}
