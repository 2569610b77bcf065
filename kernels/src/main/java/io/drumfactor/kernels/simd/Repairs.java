package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import io.drumfactor.kernels.elementwise.Elements;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Finds what an FFT left too faint to trust, and sums it directly in the same layout of points. */
public final class Repairs {
  /** The results of one {@link #slide}: enough sums that none waits on its last. */
  public static final int SLIDES = 4;

  private Repairs() {}

  /**
   * {@link Elements#ratio} of a model's magnitudes. Tells whether any lay under its lane's limit
   * where the data is above zero.
   */
  public static boolean divide(
      int points,
      float[] data,
      int dataAt,
      float[] model,
      int modelAt,
      float[] limits,
      float[] sums) {
    FloatVector limit = FloatVector.fromArray(SPECIES, limits, 0);
    FloatVector excess = FloatVector.fromArray(SPECIES, sums, 0);
    FloatVector shortfall = FloatVector.zero(SPECIES);
    for (int i = modelAt; i < modelAt + points * POINT; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, dataAt - modelAt + i);
      FloatVector y = FloatVector.fromArray(SPECIES, model, i).abs().add(Elements.MODEL_FLOOR);
      x.div(y).add(Elements.RATIO_FLOOR).intoArray(model, i);
      excess = y.sub(x).add(excess);
      // |d| − d is zero unless d is negative, and is cheaper than a maximum.
      FloatVector margin = y.sub(limit);
      shortfall = margin.abs().sub(margin).mul(x).add(shortfall);
    }
    FLOATS.cast(excess).intoArray(sums, 0);
    return FLOATS.cast(shortfall).reduceLanes(VectorOperators.ADD) != 0;
  }

  /** Point i of out, for i below {@link #SLIDES}, += Σ_j x[j] · scalars[i + j]. */
  public static void slide(
      int points, float[] x, int xAt, float[] scalars, int scalarsAt, float[] out) {
    FloatVector re0 = FloatVector.fromArray(SPECIES, out, 0);
    FloatVector im0 = FloatVector.fromArray(SPECIES, out, LANES);
    FloatVector re1 = FloatVector.fromArray(SPECIES, out, 2 * LANES);
    FloatVector im1 = FloatVector.fromArray(SPECIES, out, 3 * LANES);
    FloatVector re2 = FloatVector.fromArray(SPECIES, out, 4 * LANES);
    FloatVector im2 = FloatVector.fromArray(SPECIES, out, 5 * LANES);
    FloatVector re3 = FloatVector.fromArray(SPECIES, out, 6 * LANES);
    FloatVector im3 = FloatVector.fromArray(SPECIES, out, 7 * LANES);
    for (int j = 0; j < points; j++) {
      FloatVector re = FloatVector.fromArray(SPECIES, x, xAt + j * POINT);
      FloatVector im = FloatVector.fromArray(SPECIES, x, xAt + j * POINT + LANES);
      FloatVector s0 = FloatVector.broadcast(SPECIES, scalars[scalarsAt + j]);
      re0 = multiplyAdd(re, s0, re0);
      im0 = multiplyAdd(im, s0, im0);
      FloatVector s1 = FloatVector.broadcast(SPECIES, scalars[scalarsAt + j + 1]);
      re1 = multiplyAdd(re, s1, re1);
      im1 = multiplyAdd(im, s1, im1);
      FloatVector s2 = FloatVector.broadcast(SPECIES, scalars[scalarsAt + j + 2]);
      re2 = multiplyAdd(re, s2, re2);
      im2 = multiplyAdd(im, s2, im2);
      FloatVector s3 = FloatVector.broadcast(SPECIES, scalars[scalarsAt + j + 3]);
      re3 = multiplyAdd(re, s3, re3);
      im3 = multiplyAdd(im, s3, im3);
    }
    FLOATS.cast(re0).intoArray(out, 0);
    FLOATS.cast(im0).intoArray(out, LANES);
    FLOATS.cast(re1).intoArray(out, 2 * LANES);
    FLOATS.cast(im1).intoArray(out, 3 * LANES);
    FLOATS.cast(re2).intoArray(out, 4 * LANES);
    FLOATS.cast(im2).intoArray(out, 5 * LANES);
    FLOATS.cast(re3).intoArray(out, 6 * LANES);
    FLOATS.cast(im3).intoArray(out, 7 * LANES);
  }

  /** The sum of x[i] · y[i] over all floats of the points, by way of a point of scratch space. */
  public static float dot(int points, float[] x, int xAt, float[] y, int yAt, float[] scratch) {
    FloatVector sums = FloatVector.zero(SPECIES);
    for (int i = 0; i < points * POINT; i += LANES) {
      sums =
          FloatVector.fromArray(SPECIES, x, xAt + i)
              .mul(FloatVector.fromArray(SPECIES, y, yAt + i))
              .add(sums);
    }
    FLOATS.cast(sums).intoArray(scratch, 0);
    float sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += scratch[lane];
    }
    return sum;
  }
}
