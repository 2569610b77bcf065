package io.drumfactor.engine.spectrum;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.function.DoubleUnaryOperator;

/** Turns band powers, in place, into values that peak at 1. Silence stays at the bottom. */
final class Scales {
  /** Far below any recorded sound, and high enough that its reciprocal is finite. */
  private static final float SILENCE = 1e-30f;

  private static final float BEFORE_DECIBELS = 1e-7f;
  private static final float AFTER_DECIBELS = 1e-9f;

  private static final int TASK_VALUES = 1 << 13;

  private Scales() {}

  static void toMagnitudes(float[] powers, Workers workers) {
    float gain = 1 / Math.max(Rows.peak(powers, 0, powers.length), SILENCE);
    map(powers, workers, power -> Math.sqrt((float) power * gain));
  }

  static void toCompressedMagnitudes(float[] powers, double exponent, Workers workers) {
    float gain = 1 / Math.max(Rows.peak(powers, 0, powers.length), SILENCE);
    map(powers, workers, power -> Math.pow((float) power * gain, exponent / 2));
  }

  static void toDecibels(float[] powers, float loudestBin, Workers workers) {
    float gain = 1 / Math.max(loudestBin, SILENCE);
    double least = Math.log(Rows.min(powers, 0, powers.length) * gain + BEFORE_DECIBELS);
    double range = Math.log(Rows.peak(powers, 0, powers.length) * gain + BEFORE_DECIBELS) - least;
    double slope = range > 0 ? 1 / range : 0;
    map(
        powers,
        workers,
        power ->
            (float) ((Math.log((float) power * gain + BEFORE_DECIBELS) - least) * slope)
                + AFTER_DECIBELS);
  }

  private static void map(float[] values, Workers workers, DoubleUnaryOperator scale) {
    workers.run(
        Math.ceilDiv(values.length, TASK_VALUES),
        (task, worker) -> {
          int from = task * TASK_VALUES;
          for (int i = from, to = from + Math.min(TASK_VALUES, values.length - from); i < to; i++) {
            values[i] = (float) scale.applyAsDouble(values[i]);
          }
        });
  }
}
