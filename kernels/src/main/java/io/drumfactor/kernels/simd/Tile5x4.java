package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.SimdProduct.STRIDE;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product.Epilogue;
import jdk.incubator.vector.FloatVector;

/** 5 rows x 4 vectors in 25 registers: the main tile of AVX-512 and NEON, which both have FMA. */
final class Tile5x4 {
  private Tile5x4() {}

  @SuppressWarnings("checkstyle:MethodLength") // Sums that were passed to a helper would be boxed.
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
    // Where X is C itself, the sums are what is kept.
    boolean apart = x != c || xAt != cAt;
    int rectified = biased > 0 && dividing == 0 && apart ? rows : 0;
    for (int row = 0; row < rows; row += 5) {
      int first = aAt + row * STRIDE, end = first + depth;
      for (int column = 0; column < columns; column += 4 * LANES) {
        int to = cAt + row * down + column, from = xAt - cAt + to;
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero, c10 = zero;
        FloatVector c11 = zero, c12 = zero, c13 = zero, c20 = zero, c21 = zero;
        FloatVector c22 = zero, c23 = zero, c30 = zero, c31 = zero, c32 = zero;
        FloatVector c33 = zero, c40 = zero, c41 = zero, c42 = zero, c43 = zero;
        if (column < adding) {
          c00 = FloatVector.fromArray(SPECIES, c, to);
          c01 = FloatVector.fromArray(SPECIES, c, to + LANES);
          c02 = FloatVector.fromArray(SPECIES, c, to + 2 * LANES);
          c03 = FloatVector.fromArray(SPECIES, c, to + 3 * LANES);
          c10 = FloatVector.fromArray(SPECIES, c, to + down);
          c11 = FloatVector.fromArray(SPECIES, c, to + down + LANES);
          c12 = FloatVector.fromArray(SPECIES, c, to + down + 2 * LANES);
          c13 = FloatVector.fromArray(SPECIES, c, to + down + 3 * LANES);
          c20 = FloatVector.fromArray(SPECIES, c, to + 2 * down);
          c21 = FloatVector.fromArray(SPECIES, c, to + 2 * down + LANES);
          c22 = FloatVector.fromArray(SPECIES, c, to + 2 * down + 2 * LANES);
          c23 = FloatVector.fromArray(SPECIES, c, to + 2 * down + 3 * LANES);
          c30 = FloatVector.fromArray(SPECIES, c, to + 3 * down);
          c31 = FloatVector.fromArray(SPECIES, c, to + 3 * down + LANES);
          c32 = FloatVector.fromArray(SPECIES, c, to + 3 * down + 2 * LANES);
          c33 = FloatVector.fromArray(SPECIES, c, to + 3 * down + 3 * LANES);
          c40 = FloatVector.fromArray(SPECIES, c, to + 4 * down);
          c41 = FloatVector.fromArray(SPECIES, c, to + 4 * down + LANES);
          c42 = FloatVector.fromArray(SPECIES, c, to + 4 * down + 2 * LANES);
          c43 = FloatVector.fromArray(SPECIES, c, to + 4 * down + 3 * LANES);
        }
        for (int j = first, at = bAt + column; j < end; j++, at += bStride) {
          FloatVector b0 = FloatVector.fromArray(SPECIES, b, at);
          FloatVector b1 = FloatVector.fromArray(SPECIES, b, at + LANES);
          FloatVector b2 = FloatVector.fromArray(SPECIES, b, at + 2 * LANES);
          FloatVector b3 = FloatVector.fromArray(SPECIES, b, at + 3 * LANES);
          FloatVector a0 = FloatVector.broadcast(SPECIES, a[j]);
          c00 = a0.fma(b0, c00);
          c01 = a0.fma(b1, c01);
          c02 = a0.fma(b2, c02);
          c03 = a0.fma(b3, c03);
          FloatVector a1 = FloatVector.broadcast(SPECIES, a[j + STRIDE]);
          c10 = a1.fma(b0, c10);
          c11 = a1.fma(b1, c11);
          c12 = a1.fma(b2, c12);
          c13 = a1.fma(b3, c13);
          FloatVector a2 = FloatVector.broadcast(SPECIES, a[j + 2 * STRIDE]);
          c20 = a2.fma(b0, c20);
          c21 = a2.fma(b1, c21);
          c22 = a2.fma(b2, c22);
          c23 = a2.fma(b3, c23);
          FloatVector a3 = FloatVector.broadcast(SPECIES, a[j + 3 * STRIDE]);
          c30 = a3.fma(b0, c30);
          c31 = a3.fma(b1, c31);
          c32 = a3.fma(b2, c32);
          c33 = a3.fma(b3, c33);
          FloatVector a4 = FloatVector.broadcast(SPECIES, a[j + 4 * STRIDE]);
          c40 = a4.fma(b0, c40);
          c41 = a4.fma(b1, c41);
          c42 = a4.fma(b2, c42);
          c43 = a4.fma(b3, c43);
        }
        if (column < biased) {
          FloatVector bias0 = FloatVector.broadcast(SPECIES, a[end]);
          c00 = bias0.add(c00);
          c01 = bias0.add(c01);
          c02 = bias0.add(c02);
          c03 = bias0.add(c03);
          FloatVector bias1 = FloatVector.broadcast(SPECIES, a[end + STRIDE]);
          c10 = bias1.add(c10);
          c11 = bias1.add(c11);
          c12 = bias1.add(c12);
          c13 = bias1.add(c13);
          FloatVector bias2 = FloatVector.broadcast(SPECIES, a[end + 2 * STRIDE]);
          c20 = bias2.add(c20);
          c21 = bias2.add(c21);
          c22 = bias2.add(c22);
          c23 = bias2.add(c23);
          FloatVector bias3 = FloatVector.broadcast(SPECIES, a[end + 3 * STRIDE]);
          c30 = bias3.add(c30);
          c31 = bias3.add(c31);
          c32 = bias3.add(c32);
          c33 = bias3.add(c33);
          FloatVector bias4 = FloatVector.broadcast(SPECIES, a[end + 4 * STRIDE]);
          c40 = bias4.add(c40);
          c41 = bias4.add(c41);
          c42 = bias4.add(c42);
          c43 = bias4.add(c43);
          if (column < dividing) {
            FloatVector least = FloatVector.broadcast(SPECIES, Elements.RATIO_FLOOR);
            c00 = least.add(FloatVector.fromArray(SPECIES, x, from).div(c00));
            c01 = least.add(FloatVector.fromArray(SPECIES, x, from + LANES).div(c01));
            c02 = least.add(FloatVector.fromArray(SPECIES, x, from + 2 * LANES).div(c02));
            c03 = least.add(FloatVector.fromArray(SPECIES, x, from + 3 * LANES).div(c03));
            c10 = least.add(FloatVector.fromArray(SPECIES, x, from + down).div(c10));
            c11 = least.add(FloatVector.fromArray(SPECIES, x, from + down + LANES).div(c11));
            c12 = least.add(FloatVector.fromArray(SPECIES, x, from + down + 2 * LANES).div(c12));
            c13 = least.add(FloatVector.fromArray(SPECIES, x, from + down + 3 * LANES).div(c13));
            c20 = least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down).div(c20));
            c21 = least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down + LANES).div(c21));
            c22 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down + 2 * LANES).div(c22));
            c23 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 2 * down + 3 * LANES).div(c23));
            c30 = least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down).div(c30));
            c31 = least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down + LANES).div(c31));
            c32 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down + 2 * LANES).div(c32));
            c33 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 3 * down + 3 * LANES).div(c33));
            c40 = least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down).div(c40));
            c41 = least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down + LANES).div(c41));
            c42 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down + 2 * LANES).div(c42));
            c43 =
                least.add(FloatVector.fromArray(SPECIES, x, from + 4 * down + 3 * LANES).div(c43));
          }
        }
        FLOATS.cast(c00).intoArray(c, to);
        FLOATS.cast(c01).intoArray(c, to + LANES);
        FLOATS.cast(c02).intoArray(c, to + 2 * LANES);
        FLOATS.cast(c03).intoArray(c, to + 3 * LANES);
        FLOATS.cast(c10).intoArray(c, to + down);
        FLOATS.cast(c11).intoArray(c, to + down + LANES);
        FLOATS.cast(c12).intoArray(c, to + down + 2 * LANES);
        FLOATS.cast(c13).intoArray(c, to + down + 3 * LANES);
        FLOATS.cast(c20).intoArray(c, to + 2 * down);
        FLOATS.cast(c21).intoArray(c, to + 2 * down + LANES);
        FLOATS.cast(c22).intoArray(c, to + 2 * down + 2 * LANES);
        FLOATS.cast(c23).intoArray(c, to + 2 * down + 3 * LANES);
        FLOATS.cast(c30).intoArray(c, to + 3 * down);
        FLOATS.cast(c31).intoArray(c, to + 3 * down + LANES);
        FLOATS.cast(c32).intoArray(c, to + 3 * down + 2 * LANES);
        FLOATS.cast(c33).intoArray(c, to + 3 * down + 3 * LANES);
        FLOATS.cast(c40).intoArray(c, to + 4 * down);
        FLOATS.cast(c41).intoArray(c, to + 4 * down + LANES);
        FLOATS.cast(c42).intoArray(c, to + 4 * down + 2 * LANES);
        FLOATS.cast(c43).intoArray(c, to + 4 * down + 3 * LANES);
      }
      if (row < rectified) {
        rectify(columns, c, cAt + row * down, down, x, xAt + row * down);
      }
    }
  }

  /**
   * Five rows that were just stored. Inside the tile this would be too much for the JIT's profiling
   * compiler, and a tile that it gives up on may never be optimised.
   */
  private static void rectify(int columns, float[] c, int cAt, int down, float[] x, int xAt) {
    // Max and blend allocate on CPUs without AVX.
    FloatVector half = FloatVector.broadcast(SPECIES, 0.5f);
    for (int row = 0; row < 5 * down; row += down) {
      for (int column = 0; column < columns; column += LANES) {
        FloatVector sum = FloatVector.fromArray(SPECIES, c, cAt + row + column);
        sum.abs().add(sum).mul(half).intoArray(x, xAt + row + column);
      }
    }
  }
}
