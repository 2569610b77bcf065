package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Moves a sequence into each of the 8 or 16 lanes of some points, or out again, by transposing
 * squares of them in registers. One value at a time, that takes three times as long as their FFT.
 */
public final class Turn8x8 {
  private static final VectorMask<Float> ODD = lanes(0xAAAA);
  private static final VectorMask<Float> PAIRS = lanes(0xCCCC);
  private static final VectorMask<Float> HALF = lanes(0xF0F0);
  private static final VectorMask<Float> UPPER = lanes(0xFF00);
  private static final VectorShuffle<Float> BY_1 = exchange(1),
      BY_2 = exchange(2),
      BY_4 = exchange(4),
      BY_8 = exchange(8);

  private Turn8x8() {}

  private static VectorMask<Float> lanes(long bits) {
    return VectorMask.fromLong(SPECIES, bits & ((1L << LANES) - 1));
  }

  private static VectorShuffle<Float> exchange(int distance) {
    int[] partners = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      partners[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(SPECIES, partners, 0);
  }

  /**
   * Value i of each lane's row, times its gain, goes {@code in} to the point at order[i], or else
   * is added from there. Returns how many were moved, which is all whole squares.
   */
  public static int move(
      boolean in, float[][] rows, int[] at, float[] gains, int[] order, float[] points) {
    int count = gains.length & -LANES;
    if (LANES > 8 && !in) {
      exchangeHalves(count, order, points);
    }
    for (int first = 0; first < LANES; first += 8) {
      turn(in ? count : 0, count, first, rows, at, gains, order, points);
    }
    if (LANES > 8 && in) {
      exchangeHalves(count, order, points);
    }
    return count;
  }

  /** With 16 lanes, each turn fills two squares. This puts the four in their places. */
  private static void exchangeHalves(int count, int[] order, float[] points) {
    for (int pair = 0; pair < count / 2; pair++) {
      int i = 2 * pair - (pair & 7);
      FloatVector low = FloatVector.fromArray(SPECIES, points, order[i]);
      FloatVector high = FloatVector.fromArray(SPECIES, points, order[i + 8]);
      FloatVector swapped = high.blend(low, UPPER).rearrange(BY_8);
      low.blend(swapped, UPPER).intoArray(points, order[i]);
      swapped.blend(high, UPPER).intoArray(points, order[i + 8]);
    }
  }

  /** Eight rows from the {@code first}. The values before {@code loading} go in, and others out. */
  private static void turn(
      int loading,
      int count,
      int first,
      float[][] rows,
      int[] at,
      float[] gains,
      int[] order,
      float[] points) {
    float[] r0 = rows[first], r1 = rows[first + 1], r2 = rows[first + 2], r3 = rows[first + 3];
    float[] r4 = rows[first + 4], r5 = rows[first + 5], r6 = rows[first + 6], r7 = rows[first + 7];
    int a0 = at[first], a1 = at[first + 1], a2 = at[first + 2], a3 = at[first + 3];
    int a4 = at[first + 4], a5 = at[first + 5], a6 = at[first + 6], a7 = at[first + 7];
    for (int i = 0, to = first; i < count; i += LANES, to += LANES) {
      FloatVector v0, v1, v2, v3, v4, v5, v6, v7;
      if (i < loading) {
        FloatVector gain = FloatVector.fromArray(SPECIES, gains, i);
        v0 = gain.mul(FloatVector.fromArray(SPECIES, r0, a0 + i));
        v1 = gain.mul(FloatVector.fromArray(SPECIES, r1, a1 + i));
        v2 = gain.mul(FloatVector.fromArray(SPECIES, r2, a2 + i));
        v3 = gain.mul(FloatVector.fromArray(SPECIES, r3, a3 + i));
        v4 = gain.mul(FloatVector.fromArray(SPECIES, r4, a4 + i));
        v5 = gain.mul(FloatVector.fromArray(SPECIES, r5, a5 + i));
        v6 = gain.mul(FloatVector.fromArray(SPECIES, r6, a6 + i));
        v7 = gain.mul(FloatVector.fromArray(SPECIES, r7, a7 + i));
      } else {
        v0 = FloatVector.fromArray(SPECIES, points, order[to]);
        v1 = FloatVector.fromArray(SPECIES, points, order[to + 1]);
        v2 = FloatVector.fromArray(SPECIES, points, order[to + 2]);
        v3 = FloatVector.fromArray(SPECIES, points, order[to + 3]);
        v4 = FloatVector.fromArray(SPECIES, points, order[to + 4]);
        v5 = FloatVector.fromArray(SPECIES, points, order[to + 5]);
        v6 = FloatVector.fromArray(SPECIES, points, order[to + 6]);
        v7 = FloatVector.fromArray(SPECIES, points, order[to + 7]);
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
        v0.intoArray(points, order[to]);
        v1.intoArray(points, order[to + 1]);
        v2.intoArray(points, order[to + 2]);
        v3.intoArray(points, order[to + 3]);
        v4.intoArray(points, order[to + 4]);
        v5.intoArray(points, order[to + 5]);
        v6.intoArray(points, order[to + 6]);
        v7.intoArray(points, order[to + 7]);
      } else {
        // Read anew, since the JIT would box a vector that both branches use.
        FloatVector gain = FloatVector.fromArray(SPECIES, gains, i);
        v0.fma(gain, FloatVector.fromArray(SPECIES, r0, a0 + i)).intoArray(r0, a0 + i);
        v1.fma(gain, FloatVector.fromArray(SPECIES, r1, a1 + i)).intoArray(r1, a1 + i);
        v2.fma(gain, FloatVector.fromArray(SPECIES, r2, a2 + i)).intoArray(r2, a2 + i);
        v3.fma(gain, FloatVector.fromArray(SPECIES, r3, a3 + i)).intoArray(r3, a3 + i);
        v4.fma(gain, FloatVector.fromArray(SPECIES, r4, a4 + i)).intoArray(r4, a4 + i);
        v5.fma(gain, FloatVector.fromArray(SPECIES, r5, a5 + i)).intoArray(r5, a5 + i);
        v6.fma(gain, FloatVector.fromArray(SPECIES, r6, a6 + i)).intoArray(r6, a6 + i);
        v7.fma(gain, FloatVector.fromArray(SPECIES, r7, a7 + i)).intoArray(r7, a7 + i);
      }
    }
  }
}
