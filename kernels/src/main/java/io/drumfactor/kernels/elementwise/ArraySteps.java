package io.drumfactor.kernels.elementwise;

import java.util.Arrays;

/**
 * The element-wise steps at any length: whole vectors on the backend, the ragged end in scalars.
 */
public final class ArraySteps {
  private static final Elements RAGGED = ScalarElements.INSTANCE;

  /** Terms summed in float before their sum goes on in double. */
  private static final int BLOCK = 512;

  private final Elements elements;

  public ArraySteps(Elements elements) {
    this.elements = elements;
  }

  /** The total of a backend's partial sums, which start again from zero. */
  public static double drain(float[] sums) {
    double total = 0;
    for (int i = 0; i < sums.length; i++) {
      total += sums[i];
      sums[i] = 0;
    }
    return total;
  }

  /** The tasks' sums, added in their order. */
  public static double total(double[] sums) {
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }

  private static int whole(int count) {
    return count & -Elements.STEP;
  }

  public void add(float[] source, int sourceAt, float[] target, int targetAt, int count) {
    int whole = whole(count);
    elements.add(source, sourceAt, target, targetAt, whole);
    RAGGED.add(source, sourceAt + whole, target, targetAt + whole, count - whole);
  }

  /** Turns the start of a model into the ratio. The {@code sums} are scratch, and stay zero. */
  public void ratio(float[] data, int dataAt, float[] model, int count, float[] sums) {
    int whole = whole(count);
    elements.ratio(data, dataAt, model, 0, whole, sums);
    RAGGED.ratio(data, dataAt + whole, model, whole, count - whole, sums);
    Arrays.fill(sums, 0);
  }

  /** Σ data · ln(ratio), over the start of the ratios. */
  public double sumLogs(float[] data, int dataAt, float[] ratios, int count, float[] sums) {
    int whole = whole(count);
    elements.addLogs(data, dataAt, ratios, 0, whole, sums);
    RAGGED.addLogs(data, dataAt + whole, ratios, whole, count - whole, sums);
    return drain(sums);
  }

  /** Turns the start of a model into the ratio, and returns the divergence. */
  public double measure(float[] data, int dataAt, float[] model, int count, float[] sums) {
    int whole = whole(count);
    elements.measure(data, dataAt, model, 0, whole, sums);
    RAGGED.measure(data, dataAt + whole, model, whole, count - whole, sums);
    return drain(sums);
  }

  public double divergence(float[] data, float[] model) {
    float[] block = new float[BLOCK];
    float[] sums = new float[Elements.STEP];
    double total = 0;
    for (int at = 0; at < data.length; at += BLOCK) {
      int count = Math.min(BLOCK, data.length - at);
      System.arraycopy(model, at, block, 0, count);
      total += measure(data, at, block, count, sums);
    }
    return total;
  }

  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    int end = from + whole(to - from);
    elements.multiplyAndFloor(values, gains, divisors, from, end);
    RAGGED.multiplyAndFloor(values, gains, divisors, end, to);
  }

  /** out = ln(in), of positive values. */
  public void log(float[] in, float[] out, int from, int to) {
    int end = from + whole(to - from);
    elements.log(in, out, from, end);
    RAGGED.log(in, out, end, to);
  }

  /** values = values^exponent, kept between e^−40 and e^40. */
  public void power(float[] values, int from, int to, float exponent) {
    log(values, values, from, to);
    for (int i = from; i < to; i++) {
      values[i] *= exponent;
    }
    logistic(values, values, from, to, 0);
  }

  public void logistic(float[] in, float[] out, int from, int to, float offset) {
    int end = from + whole(to - from);
    elements.logistic(in, out, from, end, offset);
    RAGGED.logistic(in, out, end, to, offset);
  }
}
