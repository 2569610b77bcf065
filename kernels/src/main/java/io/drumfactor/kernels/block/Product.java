package io.drumfactor.kernels.block;

/**
 * The one matrix operation that a backend supplies. The rows of B may overlap, which turns each
 * convolution into a product without unfolding anything. An instance serves one thread.
 */
public interface Product {
  /** The most frames in a block, and the greatest depth of one product. */
  int BLOCK = 512;

  /** A backend may round the columns up to a multiple of this; every buffer leaves room. */
  int COLUMN_STEP = 16;

  /** A backend may round the rows up to a multiple of this. It divides 25 and 1025. */
  int ROW_STEP = 5;

  /** A's row stride. As a constant it folds into the tiles' addresses: a quarter faster on AVX2. */
  int STRIDE = BLOCK + COLUMN_STEP;

  /** C[r, i] = or += Σ_j A[r, j] b[bRows[j] + i], with j below depth. */
  void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      float[] b,
      int[] bRows,
      boolean accumulate,
      float[] c,
      int cAt,
      int cStride);

  /** The least multiple of {@code step} that is not below {@code count}. */
  static int roundUp(int count, int step) {
    return Math.ceilDiv(count, step) * step;
  }
}
