package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Moves eight sequences into the eight lanes of some points, or out again, by transposing squares
 * of them in registers. One value at a time, that takes three times as long as their FFT.
 */
public final class Turn8x8 {
  private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0b10101010);
  private static final VectorMask<Float> PAIRS = VectorMask.fromLong(SPECIES, 0b11001100);
  private static final VectorMask<Float> HALF = VectorMask.fromLong(SPECIES, 0b11110000);
  private static final VectorShuffle<Float> BY_1 = exchange(1),
      BY_2 = exchange(2),
      BY_4 = exchange(4);

  private Turn8x8() {}

  private static VectorShuffle<Float> exchange(int distance) {
    int[] partners = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      partners[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(SPECIES, partners, 0);
  }

  /**
   * Value i of each row, times its gain, goes {@code in} to the point at order[i], or else is added
   * from there. Returns how many were moved, which is all whole squares.
   */
  public static int turn(
      boolean in, float[][] rows, int[] at, float[] gains, int[] order, float[] points) {
    int count = gains.length & -8;
    int loading = in ? count : 0;
    for (int i = 0; i < count; i += 8) {
      FloatVector gain = FloatVector.fromArray(SPECIES, gains, i);
      FloatVector v0, v1, v2, v3, v4, v5, v6, v7;
      if (i < loading) {
        v0 = gain.mul(FloatVector.fromArray(SPECIES, rows[0], at[0] + i));
        v1 = gain.mul(FloatVector.fromArray(SPECIES, rows[1], at[1] + i));
        v2 = gain.mul(FloatVector.fromArray(SPECIES, rows[2], at[2] + i));
        v3 = gain.mul(FloatVector.fromArray(SPECIES, rows[3], at[3] + i));
        v4 = gain.mul(FloatVector.fromArray(SPECIES, rows[4], at[4] + i));
        v5 = gain.mul(FloatVector.fromArray(SPECIES, rows[5], at[5] + i));
        v6 = gain.mul(FloatVector.fromArray(SPECIES, rows[6], at[6] + i));
        v7 = gain.mul(FloatVector.fromArray(SPECIES, rows[7], at[7] + i));
      } else {
        v0 = FloatVector.fromArray(SPECIES, points, order[i]);
        v1 = FloatVector.fromArray(SPECIES, points, order[i + 1]);
        v2 = FloatVector.fromArray(SPECIES, points, order[i + 2]);
        v3 = FloatVector.fromArray(SPECIES, points, order[i + 3]);
        v4 = FloatVector.fromArray(SPECIES, points, order[i + 4]);
        v5 = FloatVector.fromArray(SPECIES, points, order[i + 5]);
        v6 = FloatVector.fromArray(SPECIES, points, order[i + 6]);
        v7 = FloatVector.fromArray(SPECIES, points, order[i + 7]);
      }
      FloatVector swapped = FLOATS.cast(v1).blend(v0, ODD).rearrange(BY_1);
      v0 = FLOATS.cast(v0).blend(swapped, ODD);
      v1 = swapped.blend(v1, ODD);
      swapped = FLOATS.cast(v3).blend(v2, ODD).rearrange(BY_1);
      v2 = FLOATS.cast(v2).blend(swapped, ODD);
      v3 = swapped.blend(v3, ODD);
      swapped = FLOATS.cast(v5).blend(v4, ODD).rearrange(BY_1);
      v4 = FLOATS.cast(v4).blend(swapped, ODD);
      v5 = swapped.blend(v5, ODD);
      swapped = FLOATS.cast(v7).blend(v6, ODD).rearrange(BY_1);
      v6 = FLOATS.cast(v6).blend(swapped, ODD);
      v7 = swapped.blend(v7, ODD);
      swapped = v2.blend(v0, PAIRS).rearrange(BY_2);
      v0 = v0.blend(swapped, PAIRS);
      v2 = swapped.blend(v2, PAIRS);
      swapped = v3.blend(v1, PAIRS).rearrange(BY_2);
      v1 = v1.blend(swapped, PAIRS);
      v3 = swapped.blend(v3, PAIRS);
      swapped = v6.blend(v4, PAIRS).rearrange(BY_2);
      v4 = v4.blend(swapped, PAIRS);
      v6 = swapped.blend(v6, PAIRS);
      swapped = v7.blend(v5, PAIRS).rearrange(BY_2);
      v5 = v5.blend(swapped, PAIRS);
      v7 = swapped.blend(v7, PAIRS);
      swapped = v4.blend(v0, HALF).rearrange(BY_4);
      v0 = v0.blend(swapped, HALF);
      v4 = swapped.blend(v4, HALF);
      swapped = v5.blend(v1, HALF).rearrange(BY_4);
      v1 = v1.blend(swapped, HALF);
      v5 = swapped.blend(v5, HALF);
      swapped = v6.blend(v2, HALF).rearrange(BY_4);
      v2 = v2.blend(swapped, HALF);
      v6 = swapped.blend(v6, HALF);
      swapped = v7.blend(v3, HALF).rearrange(BY_4);
      v3 = v3.blend(swapped, HALF);
      v7 = swapped.blend(v7, HALF);
      if (i < loading) {
        v0.intoArray(points, order[i]);
        v1.intoArray(points, order[i + 1]);
        v2.intoArray(points, order[i + 2]);
        v3.intoArray(points, order[i + 3]);
        v4.intoArray(points, order[i + 4]);
        v5.intoArray(points, order[i + 5]);
        v6.intoArray(points, order[i + 6]);
        v7.intoArray(points, order[i + 7]);
      } else {
        v0.fma(gain, FloatVector.fromArray(SPECIES, rows[0], at[0] + i))
            .intoArray(rows[0], at[0] + i);
        v1.fma(gain, FloatVector.fromArray(SPECIES, rows[1], at[1] + i))
            .intoArray(rows[1], at[1] + i);
        v2.fma(gain, FloatVector.fromArray(SPECIES, rows[2], at[2] + i))
            .intoArray(rows[2], at[2] + i);
        v3.fma(gain, FloatVector.fromArray(SPECIES, rows[3], at[3] + i))
            .intoArray(rows[3], at[3] + i);
        v4.fma(gain, FloatVector.fromArray(SPECIES, rows[4], at[4] + i))
            .intoArray(rows[4], at[4] + i);
        v5.fma(gain, FloatVector.fromArray(SPECIES, rows[5], at[5] + i))
            .intoArray(rows[5], at[5] + i);
        v6.fma(gain, FloatVector.fromArray(SPECIES, rows[6], at[6] + i))
            .intoArray(rows[6], at[6] + i);
        v7.fma(gain, FloatVector.fromArray(SPECIES, rows[7], at[7] + i))
            .intoArray(rows[7], at[7] + i);
      }
    }
    return count;
  }
}
