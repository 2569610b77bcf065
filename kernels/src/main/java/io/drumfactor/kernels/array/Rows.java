package io.drumfactor.kernels.array;

import io.drumfactor.kernels.Kernels;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Filling, reducing and scaling a stretch of a flat array. */
public final class Rows {
  private Rows() {}

  public static float max(float[] values, int from, int to) {
    float max = Float.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      max = Math.max(max, values[i]);
    }
    return max;
  }

  public static float min(float[] values, int from, int to) {
    float min = Float.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      min = Math.min(min, values[i]);
    }
    return min;
  }

  /** The greatest magnitude. Its bits are in the same order, and far quicker to compare. */
  public static float peak(float[] values, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits = Math.max(bits, Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(bits);
  }

  /** In double, and in four chains, since one would wait on each addition. */
  public static double sum(float[] values, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += values[i];
      second += values[i + 1];
      third += values[i + 2];
      fourth += values[i + 3];
    }
    for (; i < to; i++) {
      first += values[i];
    }
    return (first + second) + (third + fourth);
  }

  public static float[] filled(int length, float value) {
    float[] values = new float[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Values drawn evenly from a range. */
  public static float[] uniform(int length, float least, float most, RandomGenerator random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = least + (most - least) * random.nextFloat();
    }
    return values;
  }

  /** Adds a whole array to one that is as long. */
  public static void add(float[] sum, float[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }

  public static void addScaled(float[] sum, float[] term, float factor) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  public static void subtract(float[] values, float[] term) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= term[i];
    }
  }

  public static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** Multiplies, and keeps the result at or above the kernels' floor. */
  public static void scale(float[] values, int from, int to, float factor) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i] * factor, Kernels.FLOOR);
    }
  }
}
