package io.drumfactor.kernels.array;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Filling, copying, reducing and scaling a stretch of a flat array. */
public final class Rows {
  /** The least value of a factor: the product of two is still a normal float. */
  public static final float FLOOR = 1e-18f;

  private static final int BAND = 256;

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

  /** The least magnitude, in the same way. */
  public static float faintest(float[] values, int from, int to) {
    int bits = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      bits = Math.min(bits, Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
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

  /** In the same way. */
  public static double dot(float[] one, int oneAt, float[] other, int otherAt, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += (double) one[oneAt + i] * other[otherAt + i];
      second += (double) one[oneAt + i + 1] * other[otherAt + i + 1];
      third += (double) one[oneAt + i + 2] * other[otherAt + i + 2];
      fourth += (double) one[oneAt + i + 3] * other[otherAt + i + 3];
    }
    for (; i < count; i++) {
      first += (double) one[oneAt + i] * other[otherAt + i];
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

  /** Copies values that lie {@code step} apart to places that lie {@code outStep} apart. */
  public static void copy(
      float[] in, int from, int step, float[] out, int to, int outStep, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i * outStep] = in[from + i * step];
    }
  }

  /** Of a row-major matrix with so many rows. */
  public static float[] transposed(float[] values, int rows) {
    int columns = values.length / rows;
    float[] turned = new float[values.length];
    // A band of rows stays in the cache while its columns are read.
    for (int first = 0; first < rows; first += BAND) {
      for (int column = 0; column < columns; column++) {
        copy(
            values,
            first * columns + column,
            columns,
            turned,
            column * rows + first,
            1,
            Math.min(BAND, rows - first));
      }
    }
    return turned;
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

  public static void addProducts(float[] sum, float[] values, float[] factors) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i] * factors[i];
    }
  }

  public static void keepGreatest(float[] values, float[] others) {
    keepGreatest(values, others, 0, values.length);
  }

  public static void keepGreatest(float[] values, float[] others, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i], others[i]);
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

  public static void divide(float[] values, float[] divisors) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisors[i];
    }
  }

  /** values = gain · values + offset. */
  public static void map(float[] values, float gain, float offset) {
    for (int i = 0; i < values.length; i++) {
      values[i] = gain * values[i] + offset;
    }
  }

  public static void clamp(float[] values, float least, float most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(Math.max(values[i], least), most);
    }
  }

  /** For factors, which are positive. Signed values need {@link #map}. */
  public static void scaleAboveFloor(float[] values, int from, int to, float factor) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(values[i] * factor, FLOOR);
    }
  }
}
