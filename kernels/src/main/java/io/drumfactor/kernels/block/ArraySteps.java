package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.COLUMN_STEP;

import io.drumfactor.kernels.scalar.ScalarElements;
import java.util.Arrays;

/**
 * The element-wise steps at any length: whole vectors on the backend, the ragged end in scalars.
 */
public final class ArraySteps {
  private static final Elements RAGGED = ScalarElements.INSTANCE;

  private final Elements elements;

  public ArraySteps(Elements elements) {
    this.elements = elements;
  }

  /** The total of a backend's partial sums, which start again from zero. */
  static double drain(float[] sums) {
    double total = 0;
    for (int i = 0; i < sums.length; i++) {
      total += sums[i];
      sums[i] = 0;
    }
    return total;
  }

  private static int whole(int count) {
    return count & -COLUMN_STEP;
  }

  void add(float[] source, int sourceAt, float[] target, int targetAt, int count) {
    int whole = whole(count);
    elements.add(source, sourceAt, target, targetAt, whole);
    RAGGED.add(source, sourceAt + whole, target, targetAt + whole, count - whole);
  }

  public void ratio(float[] data, float[] model) {
    int whole = whole(data.length);
    elements.ratio(data, 0, model, 0, whole);
    RAGGED.ratio(data, whole, model, whole, data.length - whole);
  }

  public double divergence(float[] data, float[] model) {
    float[] block = new float[BLOCK];
    float[] ones = new float[BLOCK];
    float[] sums = new float[COLUMN_STEP];
    Arrays.fill(ones, 1);
    double total = 0;
    for (int at = 0; at < data.length; at += BLOCK) {
      int count = Math.min(BLOCK, data.length - at);
      int whole = whole(count);
      System.arraycopy(model, at, block, 0, count);
      elements.ratioAndDivergence(data, at, block, 0, whole, ones, sums);
      RAGGED.ratioAndDivergence(data, at + whole, block, whole, count - whole, ones, sums);
      total += drain(sums);
    }
    return total;
  }

  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    int end = from + whole(to - from);
    elements.multiplyAndFloor(values, gains, divisors, from, end);
    RAGGED.multiplyAndFloor(values, gains, divisors, end, to);
  }

  public void logistic(float[] in, float[] out, int from, int to, float offset) {
    int end = from + whole(to - from);
    elements.logistic(in, out, from, end, offset);
    RAGGED.logistic(in, out, end, to, offset);
  }
}
