package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.block.Product.STRIDE;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/** 5 rows x 1 vector: the ragged right edge on every CPU. */
final class Tile5x1 {
  private Tile5x1() {}

  static void multiply(
      int depth,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      int[] bRows,
      boolean accumulate,
      float[] c,
      int cAt,
      int cStride) {
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector c00 = zero;
    FloatVector c10 = zero;
    FloatVector c20 = zero;
    FloatVector c30 = zero;
    FloatVector c40 = zero;
    if (accumulate) {
      c00 = FloatVector.fromArray(SPECIES, c, cAt);
      c10 = FloatVector.fromArray(SPECIES, c, cAt + cStride);
      c20 = FloatVector.fromArray(SPECIES, c, cAt + 2 * cStride);
      c30 = FloatVector.fromArray(SPECIES, c, cAt + 3 * cStride);
      c40 = FloatVector.fromArray(SPECIES, c, cAt + 4 * cStride);
    }
    for (int j = 0; j < depth; j++) {
      int at = bAt + bRows[j];
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, at);
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[aAt + j]);
      c00 = multiplyAdd(a0, b0, c00);
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[aAt + j + STRIDE]);
      c10 = multiplyAdd(a1, b0, c10);
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[aAt + j + 2 * STRIDE]);
      c20 = multiplyAdd(a2, b0, c20);
      FloatVector a3 = FloatVector.broadcast(SPECIES, a[aAt + j + 3 * STRIDE]);
      c30 = multiplyAdd(a3, b0, c30);
      FloatVector a4 = FloatVector.broadcast(SPECIES, a[aAt + j + 4 * STRIDE]);
      c40 = multiplyAdd(a4, b0, c40);
    }
    c00.intoArray(c, cAt);
    c10.intoArray(c, cAt + cStride);
    c20.intoArray(c, cAt + 2 * cStride);
    c30.intoArray(c, cAt + 3 * cStride);
    c40.intoArray(c, cAt + 4 * cStride);
  }
}
