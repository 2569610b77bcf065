package io.drumfactor.kernels.simd;

import io.drumfactor.kernels.block.Elements;
import io.drumfactor.kernels.block.Product;
import java.util.Arrays;

/**
 * Takes each vector method down each of its paths, on tiny arrays, so that the JIT compiles them
 * while a program is still starting. Until then they are a hundred times slower. The rounds suit
 * the launcher's compile thresholds.
 */
public final class WarmUp {
  private static final int ROUNDS = 40;
  private static final int DEPTH = 8;

  private WarmUp() {}

  /**
   * The methods that a factorisation needs first come first. Only where the SIMD backend can run.
   */
  public static void run() {
    int length = 3 * Product.ROW_STEP * Product.STRIDE;
    float[] in = new float[length];
    float[] out = new float[length];
    float[] sums = new float[Product.COLUMN_STEP];
    int[] rows = new int[DEPTH];
    Arrays.fill(in, 1);
    Product product = new SimdProduct();
    Elements elements = new SimdElements();
    int count = 5 * Product.COLUMN_STEP;
    for (int round = 0; round < ROUNDS; round++) {
      product.multiply(
          Product.ROW_STEP,
          4 * Lanes.LANES,
          DEPTH,
          in,
          0,
          in,
          rows,
          round % 2 == 0,
          out,
          0,
          Product.STRIDE);
    }
    for (int round = 0; round < ROUNDS; round++) {
      elements.ratioAndDivergence(in, 0, out, 0, count, in, sums);
      elements.ratio(in, 0, out, 0, count);
      elements.add(in, 0, out, 0, count);
      elements.multiplyAndFloor(out, in, in, 0, count);
      elements.logistic(in, out, 0, count, 1);
      elements.weighExcess(in, in, count, sums);
      product.multiply(
          3 * Product.ROW_STEP,
          3 * Lanes.LANES,
          DEPTH,
          in,
          0,
          in,
          rows,
          round % 2 == 0,
          out,
          0,
          Product.COLUMN_STEP);
    }
  }
}
