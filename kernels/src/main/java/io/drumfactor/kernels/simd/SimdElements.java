package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.INTS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.WHOLE;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.elementwise.SparseLines;
import io.drumfactor.kernels.product.Panel;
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
  private static final float LN_2 = 0.6931472f;

  /**
   * The root of 1/2, and the exponent's mask. These constants are in arrays so that they stay in
   * registers: the JIT would load literals again in every round.
   */
  private static final int[] LOG_BITS = {0x3f3504f3, -1 << MANTISSA_BITS};

  /**
   * The logarithm of one step in the exponent's bits; 1; and ln m in odd powers of (m − 1) / (m +
   * 1).
   */
  private static final float[] LOG_SERIES = {
    LN_2 / (1 << MANTISSA_BITS), 1, 2, 0.6665562f, 0.4120199f
  };

  /** Adding this rounds a float to a whole number, and leaves that number in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = 0x4b400000;

  @Override
  public void add(float[] source, int sourceAt, float[] target, int targetAt, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector.fromArray(SPECIES, target, targetAt + i)
          .add(FloatVector.fromArray(SPECIES, source, sourceAt + i))
          .intoArray(target, targetAt + i);
    }
  }

  @Override
  public void ratio(float[] data, int dataAt, float[] model, int modelAt, int count, float[] sums) {
    FloatVector excess = FloatVector.fromArray(SPECIES, sums, 0);
    for (int i = modelAt; i < modelAt + count; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, dataAt - modelAt + i);
      FloatVector y = FloatVector.fromArray(SPECIES, model, i).add(MODEL_FLOOR);
      x.div(y).add(RATIO_FLOOR).intoArray(model, i);
      excess = y.sub(x).add(excess);
    }
    FLOATS.cast(excess).intoArray(sums, 0);
  }

  @Override
  public void addLogs(
      float[] data, int dataAt, float[] ratio, int ratioAt, int count, float[] sums) {
    FloatVector sum = FloatVector.fromArray(SPECIES, sums, 0);
    IntVector rootHalf = IntVector.broadcast(WHOLE, LOG_BITS[0]);
    IntVector exponentMask = IntVector.broadcast(WHOLE, LOG_BITS[1]);
    FloatVector perExponent = FloatVector.broadcast(SPECIES, LOG_SERIES[0]);
    FloatVector one = FloatVector.broadcast(SPECIES, LOG_SERIES[1]);
    FloatVector c1 = FloatVector.broadcast(SPECIES, LOG_SERIES[2]);
    FloatVector c3 = FloatVector.broadcast(SPECIES, LOG_SERIES[3]);
    FloatVector c5 = FloatVector.broadcast(SPECIES, LOG_SERIES[4]);
    for (int i = ratioAt; i < ratioAt + count; i += LANES) {
      // ratio = 2^exponent m, with m between the roots of 1/2 and 2.
      IntVector bits = INTS.cast(FloatVector.fromArray(SPECIES, ratio, i).viewAsIntegralLanes());
      IntVector scale = bits.sub(rootHalf).and(exponentMask);
      // SSE would leave the conversion to Java code. Any CPU with FMA has the instruction.
      FloatVector exponent =
          Lanes.FUSED
              ? FLOATS.cast(scale.convert(VectorOperators.I2F, 0))
              : FLOATS
                  .cast(
                      scale
                          .lanewise(VectorOperators.ASHR, MANTISSA_BITS)
                          .add(ROUNDER_BITS)
                          .viewAsFloatingLanes())
                  .sub(ROUNDER)
                  .mul(1 << MANTISSA_BITS);
      FloatVector m = FLOATS.cast(bits.sub(scale).viewAsFloatingLanes());
      FloatVector s = m.sub(one).div(m.add(one));
      FloatVector square = s.mul(s);
      FloatVector series = multiplyAdd(multiplyAdd(square, c5, c3), square, c1);
      FloatVector log = multiplyAdd(series, s, exponent.mul(perExponent));
      sum = multiplyAdd(FloatVector.fromArray(SPECIES, data, dataAt - ratioAt + i), log, sum);
    }
    FLOATS.cast(sum).intoArray(sums, 0);
  }

  @Override
  public void fill(
      float[] data,
      int dataAt,
      float[] weights,
      float ofZero,
      float[] model,
      int modelAt,
      int count,
      float[] sums) {
    FloatVector squares = FloatVector.fromArray(SPECIES, sums, 0);
    for (int i = modelAt; i < modelAt + count; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, data, dataAt - modelAt + i);
      FloatVector y = FloatVector.fromArray(SPECIES, model, i);
      FloatVector error = x.sub(y);
      // Neither is negative, so the lesser has the lesser bits, which are quicker to compare.
      IntVector present = INTS.cast(x.mul(PRESENCE).add(ofZero).viewAsIntegralLanes());
      IntVector weight =
          INTS.cast(FloatVector.fromArray(SPECIES, weights, i).viewAsIntegralLanes());
      FloatVector step = FLOATS.cast(present.min(weight).viewAsFloatingLanes()).mul(error);
      y.add(step).intoArray(model, i);
      squares = step.mul(error).add(squares);
    }
    FLOATS.cast(squares).intoArray(sums, 0);
  }

  @Override
  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector.fromArray(SPECIES, gains, i)
          .div(FloatVector.fromArray(SPECIES, divisors, i))
          .mul(FloatVector.fromArray(SPECIES, values, i))
          .max(Rows.FLOOR)
          .intoArray(values, i);
    }
  }

  /** The steps of {@link #addLogs}. A helper that both called might box their vectors. */
  @Override
  public void log(float[] in, float[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      IntVector bits = INTS.cast(FloatVector.fromArray(SPECIES, in, i).viewAsIntegralLanes());
      IntVector scale = bits.sub(LOG_BITS[0]).and(-1 << MANTISSA_BITS);
      IntVector whole = scale.lanewise(VectorOperators.ASHR, MANTISSA_BITS).add(ROUNDER_BITS);
      FloatVector exponent = FLOATS.cast(whole.viewAsFloatingLanes()).sub(ROUNDER);
      FloatVector m = FLOATS.cast(bits.sub(scale).viewAsFloatingLanes());
      FloatVector s = m.sub(1f).div(m.add(1f));
      FloatVector square = s.mul(s);
      FloatVector series = square.mul(LOG_SERIES[4]).add(LOG_SERIES[3]).mul(square).add(2f);
      series.mul(s).add(exponent.mul(LN_2)).intoArray(out, i);
    }
  }

  @Override
  public void logistic(float[] in, float[] out, int from, int to, float offset) {
    for (int i = from; i < to; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, in, i).max(-EXP_LIMIT).min(EXP_LIMIT).mul(-1f);
      // x = n ln 2 + r, with |r| at most half of ln 2.
      FloatVector rounded = x.mul(1 / LN_2).add(ROUNDER);
      FloatVector r = x.sub(rounded.sub(ROUNDER).mul(LN_2));
      FloatVector series = r.mul(0.008369583f).add(0.04191762f).mul(r).add(0.166665f);
      series = series.mul(r).add(0.4999887f).mul(r).add(1f).mul(r).add(1f);
      IntVector shift =
          INTS.cast(rounded.viewAsIntegralLanes()).lanewise(VectorOperators.LSHL, MANTISSA_BITS);
      FloatVector exp =
          FLOATS.cast(INTS.cast(series.viewAsIntegralLanes()).add(shift).viewAsFloatingLanes());
      FloatVector.broadcast(SPECIES, 1f).div(exp.add(offset)).intoArray(out, i);
    }
  }

  @Override
  public void settle(
      float[] couplings, int from, Panel sums, float[] targets, float[] values, int at, int count) {
    float[] s = sums.values();
    int down = sums.stride();
    for (int i = ORIGIN, to = at; i < ORIGIN + count; i += LANES, to += LANES) {
      FloatVector a0 =
          FloatVector.fromArray(SPECIES, s, i).add(FloatVector.fromArray(SPECIES, targets, to));
      a0 = a0.abs().add(a0).mul(0.5f);
      a0.intoArray(values, to);
      FloatVector a1 =
          FloatVector.fromArray(SPECIES, s, i + down)
              .add(FloatVector.fromArray(SPECIES, targets, to + down));
      a1 = a1.add(a0.mul(couplings[from + 5]));
      a1 = a1.abs().add(a1).mul(0.5f);
      a1.intoArray(values, to + down);
      FloatVector a2 =
          FloatVector.fromArray(SPECIES, s, i + 2 * down)
              .add(FloatVector.fromArray(SPECIES, targets, to + 2 * down));
      a2 = a2.add(a0.mul(couplings[from + 10])).add(a1.mul(couplings[from + 11]));
      a2 = a2.abs().add(a2).mul(0.5f);
      a2.intoArray(values, to + 2 * down);
      FloatVector a3 =
          FloatVector.fromArray(SPECIES, s, i + 3 * down)
              .add(FloatVector.fromArray(SPECIES, targets, to + 3 * down));
      a3 =
          a3.add(a0.mul(couplings[from + 15]))
              .add(a1.mul(couplings[from + 16]))
              .add(a2.mul(couplings[from + 17]));
      a3 = a3.abs().add(a3).mul(0.5f);
      a3.intoArray(values, to + 3 * down);
      FloatVector a4 =
          FloatVector.fromArray(SPECIES, s, i + 4 * down)
              .add(FloatVector.fromArray(SPECIES, targets, to + 4 * down));
      a4 =
          a4.add(a0.mul(couplings[from + 20]))
              .add(a1.mul(couplings[from + 21]))
              .add(a2.mul(couplings[from + 22]))
              .add(a3.mul(couplings[from + 23]));
      a4 = a4.abs().add(a4).mul(0.5f);
      a4.intoArray(values, to + 4 * down);
    }
  }

  @Override
  public void gather(SparseLines lines) {
    SparseTiles.run(lines, false);
  }

  @Override
  public boolean gatherRatios(SparseLines lines) {
    boolean fits = lines.depth() <= SparseTiles.WIDEST;
    if (fits) {
      SparseTiles.run(lines, true);
    }
    return fits;
  }

  @Override
  public void dots(
      float[] line,
      int[] indices,
      int from,
      int to,
      Panel rows,
      float[] out,
      int at,
      float[] lanes) {
    float[] values = rows.values();
    for (int cell = from; cell < to; cell++) {
      int row = ORIGIN + indices[cell] * rows.stride();
      FloatVector sums = FloatVector.zero(SPECIES);
      for (int i = 0; i < line.length; i += 2 * LANES) {
        FloatVector low =
            FloatVector.fromArray(SPECIES, values, row + i)
                .mul(FloatVector.fromArray(SPECIES, line, i));
        sums =
            FloatVector.fromArray(SPECIES, values, row + i + LANES)
                .mul(FloatVector.fromArray(SPECIES, line, i + LANES))
                .add(low)
                .add(sums);
      }
      FLOATS.cast(sums).intoArray(lanes, 0);
      float sum = 0;
      for (int lane = 0; lane < LANES; lane += 2) {
        sum += lanes[lane] + lanes[lane + 1];
      }
      out[at + cell - from] = sum;
    }
  }
}
