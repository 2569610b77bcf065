package io.drumfactor.kernels.elementwise;

import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * The ratio and its logarithm for long stretches, in loops that the JIT vectorises. It does so only
 * where all arrays have one index and nothing is summed, so each chunk is copied here first.
 */
final class RatioLoops {
  private static final int CHUNK = 2048;
  private static final ThreadLocal<RatioLoops> OWN = ThreadLocal.withInitial(RatioLoops::new);

  /**
   * The bits of the root of ½. Ratios are split into a power of two and a number from there to its
   * double.
   */
  private static final int ROOT_HALF = 0x3f3504f3;

  private static final int MANTISSA_BITS = 23;
  private static final float LN_2 = 0.6931472f;

  private final float[] x = new float[CHUNK];
  private final float[] y = new float[CHUNK];
  private final float[] totals = new float[CHUNK];

  private RatioLoops() {}

  /** As {@link Elements#ratio}, or else {@link Elements#addLogs}. Returns the sum. */
  static double run(boolean logs, float[] data, int dataAt, float[] model, int at, int count) {
    RatioLoops own = OWN.get();
    int used = Math.min(CHUNK, count);
    Arrays.fill(own.totals, 0, used, 0);
    for (int done = 0; done < count; done += CHUNK) {
      int length = Math.min(CHUNK, count - done);
      System.arraycopy(data, dataAt + done, own.x, 0, length);
      System.arraycopy(model, at + done, own.y, 0, length);
      if (logs) {
        addLogs(own.x, own.y, own.totals, length);
      } else {
        divide(own.x, own.y, own.totals, length);
        System.arraycopy(own.y, 0, model, at + done, length);
      }
    }
    return Rows.sum(own.totals, 0, used);
  }

  private static void divide(float[] data, float[] model, float[] excess, int length) {
    for (int i = 0; i < length; i++) {
      float floored = model[i] + Elements.MODEL_FLOOR;
      excess[i] += floored - data[i];
      model[i] = data[i] / floored + Elements.RATIO_FLOOR;
    }
  }

  /** ln m is the series of 2 artanh s, with s = (m − 1) / (m + 1). */
  private static void addLogs(float[] data, float[] ratio, float[] sums, int length) {
    for (int i = 0; i < length; i++) {
      int bits = Float.floatToRawIntBits(ratio[i]), exponent = (bits - ROOT_HALF) >> MANTISSA_BITS;
      sums[i] += data[i] * LN_2 * exponent;
      ratio[i] = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
    }
    for (int i = 0; i < length; i++) {
      float s = (ratio[i] - 1) / (ratio[i] + 1), square = s * s;
      sums[i] += data[i] * s * (2 + square * (2 / 3f + square * (2 / 5f + square * (2 / 7f))));
    }
  }
}
