package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.array.Buffers.roundUp;
import static io.drumfactor.kernels.simd.Lanes.LANES;

import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;

/**
 * Cuts a product into stretches whose part of B stays in the L1 cache, and covers each with
 * register tiles, the widest first.
 *
 * <p>B's stride must stay a parameter of a tile. The JIT then leaves B's bounds checks in the loop,
 * and they keep it from loading all operands before the first multiplication, which spills a sum on
 * 16 registers and halves the speed.
 *
 * <p>A tile tests its choices against a loop's counter. The JIT would move a plain flag's test out
 * of the loops. When that flag first changed, it would stop moving any check out, for good.
 */
public final class SimdProduct implements Product {
  /** A's. As a constant it folds into addresses, which saves a tile one instruction in seven. */
  static final int STRIDE = Lanes.BLOCKING.stride();

  /** The columns of the main tile. */
  static final int TILE = (Lanes.FUSED ? Lanes.BLOCKING.tileVectors() : 2) * LANES;

  @Override
  public void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      Panel b,
      int bAt,
      boolean adds,
      Panel c,
      int cAt,
      Epilogue epilogue,
      float[] x,
      int xAt) {
    int stretch = Math.max(TILE, Lanes.BLOCKING.cachedFloats() / depth & -TILE);
    int width = roundUp(columns, epilogue == Epilogue.STORE ? LANES : 2 * LANES);
    int wide = TILE > 2 * LANES ? width & -TILE : 0;
    int paired = width & -2 * LANES;
    for (int i = 0; i < wide; i += stretch) {
      int count = Math.min(stretch, wide - i);
      Tile5x4.multiply(
          rows, count, depth, a, aAt, b, bAt + i, adds, c, cAt + i, epilogue, x, xAt + i);
    }
    for (int i = wide; i < paired; i += stretch) {
      int count = Math.min(stretch, paired - i);
      Tile5x2.multiply(
          rows, count, depth, a, aAt, b, bAt + i, adds, c, cAt + i, epilogue, x, xAt + i);
    }
    if (paired < width) {
      Tile10x1.multiply(rows, depth, a, aAt, b, bAt + paired, adds, c, cAt + paired);
    }
  }
}
