package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import io.drumfactor.kernels.block.Elements;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The element-wise steps on vectors. Logarithm and exponential are polynomials (Chebyshev fits),
 * and lanes are summed in memory, because the Vector API's own versions give other bits once they
 * are compiled.
 */
public final class SimdElements implements Elements {
  private static final int MANTISSA_BITS = 23;
  private static final int ONE_BITS = 0x3f800000;
  private static final int ROOT_HALF_BITS = 0x3f3504f3;
  private static final int TWO_TO_23_BITS = 0x4b000000;
  private static final float LN_2 = 0.6931472f;

  /** Adding this rounds a float to a whole number, and leaves that number in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  @Override
  public void add(float[] source, int sourceAt, float[] target, int targetAt, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector.fromArray(SPECIES, target, targetAt + i)
          .add(FloatVector.fromArray(SPECIES, source, sourceAt + i))
          .intoArray(target, targetAt + i);
    }
  }

  @Override
  public void ratio(float[] data, int dataAt, float[] model, int modelAt, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, dataAt + i);
      FloatVector y = FloatVector.fromArray(SPECIES, model, modelAt + i).add(MODEL_FLOOR);
      x.div(y).add(RATIO_FLOOR).intoArray(model, modelAt + i);
    }
  }

  @Override
  public void ratioAndDivergence(
      float[] data,
      int dataAt,
      float[] model,
      int modelAt,
      int count,
      float[] weights,
      float[] sums) {
    FloatVector sum = FloatVector.fromArray(SPECIES, sums, 0);
    for (int i = 0; i < count; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, dataAt + i);
      FloatVector y = FloatVector.fromArray(SPECIES, model, modelAt + i).add(MODEL_FLOOR);
      FloatVector ratio = x.div(y).add(RATIO_FLOOR);
      ratio.intoArray(model, modelAt + i);
      // ratio = 2^exponent (1 + f), with 1 + f between the roots of 1/2 and 2.
      IntVector bits = ratio.viewAsIntegralLanes().add(ONE_BITS - ROOT_HALF_BITS);
      FloatVector exponent =
          bits.lanewise(VectorOperators.LSHR, MANTISSA_BITS)
              .or(TWO_TO_23_BITS)
              .viewAsFloatingLanes()
              .sub(0x1p23f + 127);
      FloatVector f =
          bits.and((1 << MANTISSA_BITS) - 1).add(ROOT_HALF_BITS).viewAsFloatingLanes().sub(1f);
      FloatVector series = FloatVector.broadcast(SPECIES, 0.1200125f);
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, -0.1838961f));
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, 0.2037788f));
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, -0.2494093f));
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, 0.3332414f));
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, -0.5000033f));
      series = multiplyAdd(series, f, FloatVector.broadcast(SPECIES, 1f));
      FloatVector log = multiplyAdd(series, f, exponent.mul(LN_2));
      sum =
          multiplyAdd(
              multiplyAdd(x, log, y.sub(x)), FloatVector.fromArray(SPECIES, weights, i), sum);
    }
    sum.intoArray(sums, 0);
  }

  @Override
  public void weighExcess(float[] ratio, float[] part, int count, float[] sums) {
    // Two chains, as one would wait on each sum. The count is only known to hold whole vectors.
    FloatVector even = FloatVector.fromArray(SPECIES, sums, 0);
    FloatVector odd = FloatVector.zero(SPECIES);
    int i = 0;
    for (; i < count - LANES; i += 2 * LANES) {
      even =
          multiplyAdd(
              FloatVector.fromArray(SPECIES, ratio, i).sub(1f),
              FloatVector.fromArray(SPECIES, part, i),
              even);
      odd =
          multiplyAdd(
              FloatVector.fromArray(SPECIES, ratio, i + LANES).sub(1f),
              FloatVector.fromArray(SPECIES, part, i + LANES),
              odd);
    }
    even.add(odd).intoArray(sums, 0);
    for (; i < count; i++) {
      sums[0] += (ratio[i] - 1) * part[i];
    }
  }

  @Override
  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector.fromArray(SPECIES, gains, i)
          .div(FloatVector.fromArray(SPECIES, divisors, i))
          .mul(FloatVector.fromArray(SPECIES, values, i))
          .max(FACTOR_FLOOR)
          .intoArray(values, i);
    }
  }

  @Override
  public void logistic(float[] in, float[] out, int from, int to, float offset) {
    for (int i = from; i < to; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, in, i).max(-EXP_LIMIT).min(EXP_LIMIT).mul(-1f);
      // x = n ln 2 + r, with |r| at most half of ln 2.
      FloatVector rounded = x.mul(1 / LN_2).add(ROUNDER);
      FloatVector r = x.sub(rounded.sub(ROUNDER).mul(LN_2));
      FloatVector series = FloatVector.broadcast(SPECIES, 0.008369583f);
      series = multiplyAdd(series, r, FloatVector.broadcast(SPECIES, 0.04191762f));
      series = multiplyAdd(series, r, FloatVector.broadcast(SPECIES, 0.166665f));
      series = multiplyAdd(series, r, FloatVector.broadcast(SPECIES, 0.4999887f));
      series = multiplyAdd(series, r, FloatVector.broadcast(SPECIES, 1f));
      series = multiplyAdd(series, r, FloatVector.broadcast(SPECIES, 1f));
      IntVector shift = rounded.viewAsIntegralLanes().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
      FloatVector exp = series.viewAsIntegralLanes().add(shift).viewAsFloatingLanes();
      FloatVector.broadcast(SPECIES, 1f).div(exp.add(offset)).intoArray(out, i);
    }
  }
}
