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
    // An odd vector of columns is left to the narrow tiles.
    int paired = Math.ceilDiv(columns, LANES) / 2 * 2 * LANES;
    for (int row = 0; row < rows; row += ROW_STEP) {
      int from = aAt + row * STRIDE;
      int to = cAt + row * cStride;
      int column = 0;
      if (Lanes.MANY_REGISTERS) {
        for (; column + 3 * LANES < paired; column += 4 * LANES) {
          Tile5x4.multiply(depth, a, from, b, column, bRows, accumulate, c, to + column, cStride);
        }
      }
      for (; column < paired; column += 2 * LANES) {
        Tile5x2.multiply(depth, a, from, b, column, bRows, accumulate, c, to + column, cStride);
      }
    }
    for (int row = 0; row < rows && paired < columns; row += 2 * ROW_STEP) {
      int from = aAt + row * STRIDE;
      int to = cAt + row * cStride + paired;
      if (row + ROW_STEP < rows) {
        Tile10x1.multiply(depth, a, from, b, paired, bRows, accumulate, c, to, cStride);
      } else {
        Tile5x1.multiply(depth, a, from, b, paired, bRows, accumulate, c, to, cStride);
      }
    }
  }
}
