package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;
import static io.drumfactor.kernels.simd.SimdProduct.STRIDE;

import io.drumfactor.kernels.product.Panel;
import jdk.incubator.vector.FloatVector;

/** 10 rows x 1 vector: a narrow product, where five sums would each wait on their last. */
final class Tile10x1 {
  private Tile10x1() {}

  static void multiply(
      int rows,
      int depth,
      float[] a,
      int aAt,
      Panel right,
      int bAt,
      boolean adds,
      Panel out,
      int cAt) {
    float[] b = right.values(), c = out.values();
    int bStride = right.stride(), down = out.stride();
    int adding = adds ? rows : 0;
    for (int row = 0; row < rows; row += 10) {
      int first = aAt + row * STRIDE, end = first + depth;
      int to = cAt + row * down;
      FloatVector zero = FloatVector.zero(SPECIES);
      FloatVector c00 = zero, c10 = zero, c20 = zero, c30 = zero, c40 = zero;
      FloatVector c50 = zero, c60 = zero, c70 = zero, c80 = zero, c90 = zero;
      if (row < adding) {
        c00 = FloatVector.fromArray(SPECIES, c, to);
        c10 = FloatVector.fromArray(SPECIES, c, to + down);
        c20 = FloatVector.fromArray(SPECIES, c, to + 2 * down);
        c30 = FloatVector.fromArray(SPECIES, c, to + 3 * down);
        c40 = FloatVector.fromArray(SPECIES, c, to + 4 * down);
        c50 = FloatVector.fromArray(SPECIES, c, to + 5 * down);
        c60 = FloatVector.fromArray(SPECIES, c, to + 6 * down);
        c70 = FloatVector.fromArray(SPECIES, c, to + 7 * down);
        c80 = FloatVector.fromArray(SPECIES, c, to + 8 * down);
        c90 = FloatVector.fromArray(SPECIES, c, to + 9 * down);
      }
      for (int j = first, at = bAt; j < end; j++, at += bStride) {
        FloatVector b0 = FloatVector.fromArray(SPECIES, b, at);
        c00 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j]), b0, c00);
        c10 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + STRIDE]), b0, c10);
        c20 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 2 * STRIDE]), b0, c20);
        c30 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 3 * STRIDE]), b0, c30);
        c40 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 4 * STRIDE]), b0, c40);
        c50 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 5 * STRIDE]), b0, c50);
        c60 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 6 * STRIDE]), b0, c60);
        c70 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 7 * STRIDE]), b0, c70);
        c80 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 8 * STRIDE]), b0, c80);
        c90 = multiplyAdd(FloatVector.broadcast(SPECIES, a[j + 9 * STRIDE]), b0, c90);
      }
      FLOATS.cast(c00).intoArray(c, to);
      FLOATS.cast(c10).intoArray(c, to + down);
      FLOATS.cast(c20).intoArray(c, to + 2 * down);
      FLOATS.cast(c30).intoArray(c, to + 3 * down);
      FLOATS.cast(c40).intoArray(c, to + 4 * down);
      FLOATS.cast(c50).intoArray(c, to + 5 * down);
      FLOATS.cast(c60).intoArray(c, to + 6 * down);
      FLOATS.cast(c70).intoArray(c, to + 7 * down);
      FLOATS.cast(c80).intoArray(c, to + 8 * down);
      FLOATS.cast(c90).intoArray(c, to + 9 * down);
    }
  }
}
