package io.drumfactor.kernels.blas;

import io.drumfactor.kernels.block.Product;
import io.drumfactor.kernels.spi.Blas;

/** A block product as sgemm calls. Overlapping rows are unfolded, a bounded block at a time. */
final class BlasProduct implements Product {
  private final Blas blas;
  private final float[] unfolded = new float[BLOCK * STRIDE];

  BlasProduct(Blas blas) {
    this.blas = blas.another();
  }

  @Override
  public void multiply(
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
      int cStride) {
    int stride = evenStride(bRows, depth);
    for (int column = 0; column < columns; column += BLOCK) {
      int width = Math.min(BLOCK, columns - column);
      boolean inPlace = stride >= width;
      if (!inPlace) {
        for (int j = 0; j < depth; j++) {
          System.arraycopy(b, bRows[j] + column, unfolded, j * STRIDE, width);
        }
      }
      blas.sgemm(
          rows,
          width,
          depth,
          a,
          aAt,
          STRIDE,
          inPlace ? b : unfolded,
          inPlace ? bRows[0] + column : 0,
          inPlace ? stride : STRIDE,
          accumulate,
          c,
          cAt + column,
          cStride);
    }
  }

  /** The distance between successive rows, or 0 where it varies. */
  private static int evenStride(int[] rows, int count) {
    int stride = count > 1 ? rows[1] - rows[0] : STRIDE;
    for (int j = 2; j < count; j++) {
      if (rows[j] - rows[j - 1] != stride) {
        return 0;
      }
    }
    return stride;
  }
}
