package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.LANES;

import io.drumfactor.kernels.block.Product;

/** Covers a block with register tiles, the widest first. */
public final class SimdProduct implements Product {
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
    for (int row = 0; row < rows; row += ROW_STEP) {
      int from = aAt + row * STRIDE;
      int to = cAt + row * cStride;
      int column = 0;
      if (Lanes.MANY_REGISTERS) {
        for (; column + 3 * LANES < columns; column += 4 * LANES) {
          Tile5x4.multiply(depth, a, from, b, column, bRows, accumulate, c, to + column, cStride);
        }
      }
      for (; column + LANES < columns; column += 2 * LANES) {
        Tile5x2.multiply(depth, a, from, b, column, bRows, accumulate, c, to + column, cStride);
      }
      if (column < columns) {
        Tile5x1.multiply(depth, a, from, b, column, bRows, accumulate, c, to + column, cStride);
      }
    }
  }
}
