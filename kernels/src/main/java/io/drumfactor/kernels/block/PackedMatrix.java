package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.ROW_STEP;
import static io.drumfactor.kernels.block.Product.STRIDE;

import java.util.function.IntUnaryOperator;

/** The left operand of a product of any depth, in slices of one block with the fixed stride. */
final class PackedMatrix {
  /** Below this length a loop beats System.arraycopy. */
  private static final int SHORT_RUN = 8;

  private final float[][] slices;

  PackedMatrix(int rows, int depth) {
    slices = new float[Math.ceilDiv(depth, BLOCK)][Product.roundUp(rows, ROW_STEP) * STRIDE];
  }

  /** Where each row of the right operand starts, sliced in the same way. */
  static int[][] rowStarts(int depth, IntUnaryOperator start) {
    int[][] starts = new int[Math.ceilDiv(depth, BLOCK)][BLOCK];
    for (int j = 0; j < depth; j++) {
      starts[j / BLOCK][j % BLOCK] = start.applyAsInt(j);
    }
    return starts;
  }

  /**
   * Copies {@code runs} runs of a length into a row, from sources and to columns that are evenly
   * spaced.
   */
  void put(
      int row, int columnStep, float[] source, int from, int sourceStep, int runs, int length) {
    if (length < SHORT_RUN && slices.length == 1) {
      float[] slice = slices[0];
      for (int i = 0; i < length; i++) {
        for (int run = 0; run < runs; run++) {
          slice[row * STRIDE + run * columnStep + i] = source[from + run * sourceStep + i];
        }
      }
      return;
    }
    for (int run = 0; run < runs; run++) {
      int done = 0;
      while (done < length) {
        int column = run * columnStep + done;
        int count = Math.min(length - done, BLOCK - column % BLOCK);
        System.arraycopy(
            source,
            from + run * sourceStep + done,
            slices[column / BLOCK],
            row * STRIDE + column % BLOCK,
            count);
        done += count;
      }
    }
  }

  /** C = or += this B, with C at the fixed stride. */
  void multiply(
      Product product,
      int rows,
      int columns,
      int depth,
      float[] b,
      int[][] bRows,
      boolean accumulate,
      float[] c) {
    for (int slice = 0; slice * BLOCK < depth; slice++) {
      int sliceDepth = Math.min(BLOCK, depth - slice * BLOCK);
      product.multiply(
          rows,
          columns,
          sliceDepth,
          slices[slice],
          0,
          b,
          bRows[slice],
          accumulate || slice > 0,
          c,
          0,
          STRIDE);
    }
  }
}
