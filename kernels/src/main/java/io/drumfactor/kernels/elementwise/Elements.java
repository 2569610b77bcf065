package io.drumfactor.kernels.elementwise;

import io.drumfactor.kernels.product.Panel;

/**
 * The element-wise steps that a backend supplies. Every count is a whole number of its vectors, as
 * is {@link #STEP}. An instance has no state.
 */
public interface Elements {
  /** The floats in the widest vector. */
  int STEP = 16;

  /** Added to the model before a division. */
  float MODEL_FLOOR = 1e-12f;

  /** Times this, any cell that is at least the model's floor comes to over 1. */
  float PRESENCE = 2 / MODEL_FLOOR;

  /** Added to a ratio, so that its logarithm is finite and its products are never denormal. */
  float RATIO_FLOOR = 1e-18f;

  /** Exponents are clamped to this magnitude, which keeps their powers above the floor. */
  float EXP_LIMIT = 40;

  /** target += source. */
  void add(float[] source, int sourceAt, float[] target, int targetAt, int count);

  /**
   * model = data / model. Adds each model − data, which is one part of the divergence, to one of
   * the STEP {@code sums}.
   */
  void ratio(float[] data, int dataAt, float[] model, int modelAt, int count, float[] sums);

  /** Adds the other part, each data · ln(ratio), in the same way. */
  void addLogs(float[] data, int dataAt, float[] ratio, int ratioAt, int count, float[] sums);

  /** Both of those: the ratio, and all of the divergence. */
  default void measure(float[] data, int dataAt, float[] model, int at, int count, float[] sums) {
    ratio(data, dataAt, model, at, count, sums);
    addLogs(data, dataAt, model, at, count, sums);
  }

  /**
   * model += weight · (data − model), and adds each weight · (data − model)² to one of the STEP
   * {@code sums}. The weights lie as the model does. Where the data is zero, a weight is at most
   * {@code ofZero}.
   */
  void fill(
      float[] data,
      int dataAt,
      float[] weights,
      float ofZero,
      float[] model,
      int modelAt,
      int count,
      float[] sums);

  /** values = max(values gains / divisors, floor). */
  void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to);

  /** out = ln(in), of positive values. */
  void log(float[] in, float[] out, int from, int to);

  /** out = 1 / (offset + exp(-in)): the sigmoid at offset 1, the exponential at offset 0. */
  void logistic(float[] in, float[] out, int from, int to, float offset);

  /**
   * The end of a sweep of HALS, over five rows of {@code values} from {@code at} on. Each becomes
   * max(0, sums + targets + Σ couplings · the new rows above it). The couplings are 5 x 5, the
   * targets lie as the values do, and all have the stride of the sums.
   */
  void settle(
      float[] couplings, int from, Panel sums, float[] targets, float[] values, int at, int count);

  /** Adds to each line's row what its cells meet, times their weights. */
  void gather(SparseLines lines);

  /**
   * The same, but it first sets each weight to the data over the model. Returns false, having done
   * nothing, if the lines are too deep for that to be one loop.
   */
  default boolean gatherRatios(SparseLines lines) {
    return false;
  }

  /**
   * The dot product of a line with each row that the indices name. It is padded with zeros to a
   * multiple of twice the STEP, and there are STEP lanes of scratch.
   */
  void dots(
      float[] line,
      int[] indices,
      int from,
      int to,
      Panel rows,
      float[] out,
      int at,
      float[] lanes);
}
