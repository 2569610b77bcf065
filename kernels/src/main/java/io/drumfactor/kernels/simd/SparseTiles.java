package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.elementwise.Elements.MODEL_FLOOR;
import static io.drumfactor.kernels.elementwise.Elements.RATIO_FLOOR;
import static io.drumfactor.kernels.simd.Lanes.FLOATS;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import io.drumfactor.kernels.elementwise.SparseLines;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The loops over a sparse matrix's cells, with a line's sums in one, two or four vectors. Each
 * loads what a cell meets once. If it {@code divides}, it makes the model and the ratio from that
 * too, and otherwise it takes the given weights, from any {@code lane} on.
 *
 * <p>Lanes are summed by swaps, since {@code reduceLanes} gives other bits once it is compiled.
 */
final class SparseTiles {
  /**
   * The most values of a line that one loop can hold. Without FMA, four vectors are too much code
   * to inline.
   */
  static final int WIDEST = (Lanes.FUSED ? 4 : 2) * LANES;

  private static final VectorShuffle<Float> SWAP_1 = swap(1);
  private static final VectorShuffle<Float> SWAP_2 = swap(2);
  private static final VectorShuffle<Float> SWAP_4 = swap(4);
  private static final VectorShuffle<Float> SWAP_8 = swap(8);

  private SparseTiles() {}

  private static VectorShuffle<Float> swap(int distance) {
    int[] lanes = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(SPECIES, lanes, 0);
  }

  static void run(SparseLines lines, boolean divides) {
    if (divides && lines.depth() > 2 * LANES) {
      ofFour(lines);
      return;
    }
    for (int lane = 0; lane < lines.depth(); lane += 2 * LANES) {
      if (lines.depth() - lane <= LANES) {
        ofOne(lines, lane, divides);
      } else {
        ofTwo(lines, lane, divides);
      }
    }
  }

  private static void ofOne(SparseLines lines, int lane, boolean divides) {
    int[] starts = lines.cells().starts(), indices = lines.cells().indices();
    float[] values = lines.cells().values(), weights = lines.weights(), mask = lines.mask();
    float[] own = lines.own().values(), other = lines.other().values(), out = lines.out().values();
    int stride = lines.other().stride(), offset = lines.weightsFrom();
    for (int line = lines.first(); line < lines.end(); line++) {
      int from = lines.own().at(line, lane), cell = starts[line], end = starts[line + 1];
      FloatVector zero = FloatVector.zero(SPECIES);
      FloatVector c0 = zero;
      FloatVector a0 =
          FloatVector.fromArray(SPECIES, own, from).mul(FloatVector.fromArray(SPECIES, mask, lane));
      for (int divided = divides ? end : cell; cell < divided; cell++) {
        int at = ORIGIN + indices[cell] * stride;
        FloatVector b0 = FloatVector.fromArray(SPECIES, other, at);
        FloatVector y = FLOATS.cast(b0.mul(a0));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_1)));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_2)));
        y = LANES > 4 ? FLOATS.cast(y.add(y.rearrange(SWAP_4))) : y;
        y = LANES > 8 ? FLOATS.cast(y.add(y.rearrange(SWAP_8))) : y;
        float ratio = values[cell] / (y.lane(0) + MODEL_FLOOR) + RATIO_FLOOR;
        weights[cell - offset] = ratio;
        FloatVector weight = FloatVector.broadcast(SPECIES, ratio);
        c0 = multiplyAdd(b0, weight, c0);
      }
      for (; cell < end; cell++) {
        int at = ORIGIN + indices[cell] * stride + lane;
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[cell - offset]);
        c0 = multiplyAdd(FloatVector.fromArray(SPECIES, other, at), weight, c0);
      }
      int to = lines.out().at(lines.outRow() + line - lines.first(), lane);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, lane),
              c0,
              FloatVector.fromArray(SPECIES, out, to))
          .intoArray(out, to);
    }
  }

  private static void ofTwo(SparseLines lines, int lane, boolean divides) {
    int[] starts = lines.cells().starts(), indices = lines.cells().indices();
    float[] values = lines.cells().values(), weights = lines.weights(), mask = lines.mask();
    float[] own = lines.own().values(), other = lines.other().values(), out = lines.out().values();
    int stride = lines.other().stride(), offset = lines.weightsFrom();
    for (int line = lines.first(); line < lines.end(); line++) {
      int from = lines.own().at(line, lane), cell = starts[line], end = starts[line + 1];
      FloatVector zero = FloatVector.zero(SPECIES);
      FloatVector c0 = zero, c1 = zero;
      FloatVector a0 =
          FloatVector.fromArray(SPECIES, own, from).mul(FloatVector.fromArray(SPECIES, mask, lane));
      FloatVector a1 =
          FloatVector.fromArray(SPECIES, own, from + LANES)
              .mul(FloatVector.fromArray(SPECIES, mask, lane + LANES));
      for (int divided = divides ? end : cell; cell < divided; cell++) {
        int at = ORIGIN + indices[cell] * stride;
        FloatVector b0 = FloatVector.fromArray(SPECIES, other, at);
        FloatVector b1 = FloatVector.fromArray(SPECIES, other, at + LANES);
        FloatVector y = FLOATS.cast(multiplyAdd(b1, a1, b0.mul(a0)));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_1)));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_2)));
        y = LANES > 4 ? FLOATS.cast(y.add(y.rearrange(SWAP_4))) : y;
        y = LANES > 8 ? FLOATS.cast(y.add(y.rearrange(SWAP_8))) : y;
        float ratio = values[cell] / (y.lane(0) + MODEL_FLOOR) + RATIO_FLOOR;
        weights[cell - offset] = ratio;
        FloatVector weight = FloatVector.broadcast(SPECIES, ratio);
        c0 = multiplyAdd(b0, weight, c0);
        c1 = multiplyAdd(b1, weight, c1);
      }
      for (; cell < end; cell++) {
        int at = ORIGIN + indices[cell] * stride + lane;
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[cell - offset]);
        c0 = multiplyAdd(FloatVector.fromArray(SPECIES, other, at), weight, c0);
        c1 = multiplyAdd(FloatVector.fromArray(SPECIES, other, at + LANES), weight, c1);
      }
      int to = lines.out().at(lines.outRow() + line - lines.first(), lane);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, lane),
              c0,
              FloatVector.fromArray(SPECIES, out, to))
          .intoArray(out, to);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, lane + LANES),
              c1,
              FloatVector.fromArray(SPECIES, out, to + LANES))
          .intoArray(out, to + LANES);
    }
  }

  /** It always divides. With a second loop, the JIT would run out of room to inline. */
  private static void ofFour(SparseLines lines) {
    int[] starts = lines.cells().starts(), indices = lines.cells().indices();
    float[] values = lines.cells().values(), weights = lines.weights(), mask = lines.mask();
    float[] own = lines.own().values(), other = lines.other().values(), out = lines.out().values();
    int stride = lines.other().stride(), offset = lines.weightsFrom();
    for (int line = lines.first(); line < lines.end(); line++) {
      int from = lines.own().at(line, 0), cell = starts[line], end = starts[line + 1];
      FloatVector zero = FloatVector.zero(SPECIES);
      FloatVector c0 = zero, c1 = zero, c2 = zero, c3 = zero;
      FloatVector a0 =
          FloatVector.fromArray(SPECIES, own, from).mul(FloatVector.fromArray(SPECIES, mask, 0));
      FloatVector a1 =
          FloatVector.fromArray(SPECIES, own, from + LANES)
              .mul(FloatVector.fromArray(SPECIES, mask, LANES));
      FloatVector a2 =
          FloatVector.fromArray(SPECIES, own, from + 2 * LANES)
              .mul(FloatVector.fromArray(SPECIES, mask, 2 * LANES));
      FloatVector a3 =
          FloatVector.fromArray(SPECIES, own, from + 3 * LANES)
              .mul(FloatVector.fromArray(SPECIES, mask, 3 * LANES));
      for (; cell < end; cell++) {
        int at = ORIGIN + indices[cell] * stride;
        FloatVector b0 = FloatVector.fromArray(SPECIES, other, at);
        FloatVector b1 = FloatVector.fromArray(SPECIES, other, at + LANES);
        FloatVector b2 = FloatVector.fromArray(SPECIES, other, at + 2 * LANES);
        FloatVector b3 = FloatVector.fromArray(SPECIES, other, at + 3 * LANES);
        FloatVector y =
            FLOATS.cast(multiplyAdd(b1, a1, b0.mul(a0)).add(multiplyAdd(b3, a3, b2.mul(a2))));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_1)));
        y = FLOATS.cast(y.add(y.rearrange(SWAP_2)));
        y = LANES > 4 ? FLOATS.cast(y.add(y.rearrange(SWAP_4))) : y;
        y = LANES > 8 ? FLOATS.cast(y.add(y.rearrange(SWAP_8))) : y;
        float ratio = values[cell] / (y.lane(0) + MODEL_FLOOR) + RATIO_FLOOR;
        weights[cell - offset] = ratio;
        FloatVector weight = FloatVector.broadcast(SPECIES, ratio);
        c0 = multiplyAdd(b0, weight, c0);
        c1 = multiplyAdd(b1, weight, c1);
        c2 = multiplyAdd(b2, weight, c2);
        c3 = multiplyAdd(b3, weight, c3);
      }
      int to = lines.out().at(lines.outRow() + line - lines.first(), 0);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, 0), c0, FloatVector.fromArray(SPECIES, out, to))
          .intoArray(out, to);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, LANES),
              c1,
              FloatVector.fromArray(SPECIES, out, to + LANES))
          .intoArray(out, to + LANES);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, 2 * LANES),
              c2,
              FloatVector.fromArray(SPECIES, out, to + 2 * LANES))
          .intoArray(out, to + 2 * LANES);
      multiplyAdd(
              FloatVector.fromArray(SPECIES, mask, 3 * LANES),
              c3,
              FloatVector.fromArray(SPECIES, out, to + 3 * LANES))
          .intoArray(out, to + 3 * LANES);
    }
  }
}
