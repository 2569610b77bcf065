package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;
import static io.drumfactor.kernels.simd.SimdProduct.STRIDE;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product.Epilogue;
import jdk.incubator.vector.FloatVector;

/** 5 rows x 2 vectors in 13 registers: the main tile of AVX2 and SSE. */
final class Tile5x2 {
  private Tile5x2() {}

  static void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      Panel right,
      int bAt,
      boolean adds,
      Panel out,
      int cAt,
      Epilogue epilogue,
      float[] x,
      int xAt) {
    float[] b = right.values(), c = out.values();
    int bStride = right.stride(), down = out.stride();
    int adding = adds ? columns : 0;
    int dividing = epilogue == Epilogue.DIVIDE ? columns : 0;
    int biased = epilogue == Epilogue.STORE ? 0 : columns;
    for (int row = 0; row < rows; row += 5) {
      int first = aAt + row * STRIDE, end = first + depth;
      for (int column = 0; column < columns; column += 2 * LANES) {
        int to = cAt + row * down + column, from = xAt - cAt + to;
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero, c01 = zero, c10 = zero, c11 = zero, c20 = zero;
        FloatVector c21 = zero, c30 = zero, c31 = zero, c40 = zero, c41 = zero;
        if (column < adding) {
          c00 = FloatVector.fromArray(SPECIES, c, to);
          c01 = FloatVector.fromArray(SPECIES, c, to + LANES);
          c10 = FloatVector.fromArray(SPECIES, c, to + down);
          c11 = FloatVector.fromArray(SPECIES, c, to + down + LANES);
          c20 = FloatVector.fromArray(SPECIES, c, to + 2 * down);
          c21 = FloatVector.fromArray(SPECIES, c, to + 2 * down + LANES);
          c30 = FloatVector.fromArray(SPECIES, c, to + 3 * down);
          c31 = FloatVector.fromArray(SPECIES, c, to + 3 * down + LANES);
          c40 = FloatVector.fromArray(SPECIES, c, to + 4 * down);
          c41 = FloatVector.fromArray(SPECIES, c, to + 4 * down + LANES);
        }
        for (int j = first, at = bAt + column; j < end; j++, at += bStride) {
          FloatVector b0 = FloatVector.fromArray(SPECIES, b, at);
          FloatVector b1 = FloatVector.fromArray(SPECIES, b, at + LANES);
          FloatVector a0 = FloatVector.broadcast(SPECIES, a[j]);
          c00 = multiplyAdd(a0, b0, c00);
          c01 = multiplyAdd(a0, b1, c01);
          FloatVector a1 = FloatVector.broadcast(SPECIES, a[j + STRIDE]);
          c10 = multiplyAdd(a1, b0, c10);
          c11 = multiplyAdd(a1, b1, c11);
          FloatVector a2 = FloatVector.broadcast(SPECIES, a[j + 2 * STRIDE]);
          c20 = multiplyAdd(a2, b0, c20);
          c21 = multiplyAdd(a2, b1, c21);
          FloatVector a3 = FloatVector.broadcast(SPECIES, a[j + 3 * STRIDE]);
          c30 = multiplyAdd(a3, b0, c30);
          c31 = multiplyAdd(a3, b1, c31);
          FloatVector a4 = FloatVector.broadcast(SPECIES, a[j + 4 * STRIDE]);
          c40 = multiplyAdd(a4, b0, c40);
          c41 = multiplyAdd(a4, b1, c41);
        }
        if (column < biased) {
          FloatVector bias0 = FloatVector.broadcast(SPECIES, a[end]);
          c00 = bias0.add(c00);
          c01 = bias0.add(c01);
          FloatVector bias1 = FloatVector.broadcast(SPECIES, a[end + STRIDE]);
          c10 = bias1.add(c10);
          c11 = bias1.add(c11);
          FloatVector bias2 = FloatVector.broadcast(SPECIES, a[end + 2 * STRIDE]);
          c20 = bias2.add(c20);
          c21 = bias2.add(c21);
          FloatVector bias3 = FloatVector.broadcast(SPECIES, a[end + 3 * STRIDE]);
          c30 = bias3.add(c30);
          c31 = bias3.add(c31);
          FloatVector bias4 = FloatVector.broadcast(SPECIES, a[end + 4 * STRIDE]);
          c40 = bias4.add(c40);
          c41 = bias4.add(c41);
          if (column < dividing) {
            FloatVector least = FloatVector.broadcast(SPECIES, Elements.RATIO_FLOOR);
            c00 = least.add(FloatVector.fromArray(SPECIES, x, from).div(c00));
            c01 = least.add(FloatVector.fromArray(SPECIES, x, from + LANES).div(c01));
            c10 = least.add(FloatVector.fromArray(SPECIES, x, from + down).div(c10));
            c11 = least.add(FloatVector.fromArray(SPECIES, x, from + down + LANES).div(c11));
            c20 = least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down).div(c20));
            c21 = least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down + LANES).div(c21));
            c30 = least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down).div(c30));
            c31 = least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down + LANES).div(c31));
            c40 = least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down).div(c40));
            c41 = least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down + LANES).div(c41));
          } else {
            // Max and blend allocate on CPUs without AVX.
            FloatVector half = FloatVector.broadcast(SPECIES, 0.5f);
            c00.abs().add(c00).mul(half).intoArray(x, from);
            c01.abs().add(c01).mul(half).intoArray(x, from + LANES);
            c10.abs().add(c10).mul(half).intoArray(x, from + down);
            c11.abs().add(c11).mul(half).intoArray(x, from + down + LANES);
            c20.abs().add(c20).mul(half).intoArray(x, from + 2 * down);
            c21.abs().add(c21).mul(half).intoArray(x, from + 2 * down + LANES);
            c30.abs().add(c30).mul(half).intoArray(x, from + 3 * down);
            c31.abs().add(c31).mul(half).intoArray(x, from + 3 * down + LANES);
            c40.abs().add(c40).mul(half).intoArray(x, from + 4 * down);
            c41.abs().add(c41).mul(half).intoArray(x, from + 4 * down + LANES);
          }
        }
        FLOATS.cast(c00).intoArray(c, to);
        FLOATS.cast(c01).intoArray(c, to + LANES);
        FLOATS.cast(c10).intoArray(c, to + down);
        FLOATS.cast(c11).intoArray(c, to + down + LANES);
        FLOATS.cast(c20).intoArray(c, to + 2 * down);
        FLOATS.cast(c21).intoArray(c, to + 2 * down + LANES);
        FLOATS.cast(c30).intoArray(c, to + 3 * down);
        FLOATS.cast(c31).intoArray(c, to + 3 * down + LANES);
        FLOATS.cast(c40).intoArray(c, to + 4 * down);
        FLOATS.cast(c41).intoArray(c, to + 4 * down + LANES);
      }
    }
  }
}
