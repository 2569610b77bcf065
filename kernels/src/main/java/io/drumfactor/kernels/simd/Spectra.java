package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;
import static io.drumfactor.kernels.simd.Lanes.SPECIES;
import static io.drumfactor.kernels.simd.Lanes.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/**
 * Point-by-point steps on spectra of {@code size} points. Those of vectors start at ORIGIN, each in
 * an array of its own, so that one index serves all. A scalar spectrum starts at 0, has two floats
 * for a point, and is the same in every lane.
 */
public final class Spectra {
  private Spectra() {}

  /** Replaces the two halves by their sum and their difference: the radix-2 pass, either way. */
  public static void halves(float[] x, int at, int size) {
    int half = size / 2 * POINT;
    for (int i = at; i < at + half; i += LANES) {
      FloatVector low = FloatVector.fromArray(SPECIES, x, i);
      FloatVector high = FloatVector.fromArray(SPECIES, x, i + half);
      low.add(high).intoArray(x, i);
      low.sub(high).intoArray(x, i + half);
    }
  }

  /** out = Σ_k x_k · scalars_k. */
  public static void mix(int size, float[][] xs, float[][] scalars, float[] out) {
    float[] x = xs[0];
    float[] y = scalars[0];
    for (int at = 0; at < 2 * size; at += 2) {
      int i = ORIGIN + at * LANES;
      FloatVector re = FloatVector.fromArray(SPECIES, x, i);
      FloatVector im = FloatVector.fromArray(SPECIES, x, i + LANES);
      FloatVector c = FloatVector.broadcast(SPECIES, y[at]);
      FloatVector s = FloatVector.broadcast(SPECIES, y[at + 1]);
      re.mul(c).sub(im.mul(s)).intoArray(out, i);
      multiplyAdd(re, s, im.mul(c)).intoArray(out, i + LANES);
    }
    for (int k = 1; k < xs.length; k++) {
      x = xs[k];
      y = scalars[k];
      for (int at = 0; at < 2 * size; at += 4) {
        int i = ORIGIN + at * LANES;
        FloatVector re = FloatVector.fromArray(SPECIES, x, i);
        FloatVector im = FloatVector.fromArray(SPECIES, x, i + LANES);
        FloatVector c = FloatVector.broadcast(SPECIES, y[at]);
        FloatVector s = FloatVector.broadcast(SPECIES, y[at + 1]);
        FloatVector sumRe = FloatVector.fromArray(SPECIES, out, i);
        FloatVector sumIm = FloatVector.fromArray(SPECIES, out, i + LANES);
        multiplyAdd(re, c, sumRe).sub(im.mul(s)).intoArray(out, i);
        multiplyAdd(re, s, multiplyAdd(im, c, sumIm)).intoArray(out, i + LANES);
        re = FloatVector.fromArray(SPECIES, x, i + POINT);
        im = FloatVector.fromArray(SPECIES, x, i + POINT + LANES);
        c = FloatVector.broadcast(SPECIES, y[at + 2]);
        s = FloatVector.broadcast(SPECIES, y[at + 3]);
        sumRe = FloatVector.fromArray(SPECIES, out, i + POINT);
        sumIm = FloatVector.fromArray(SPECIES, out, i + POINT + LANES);
        multiplyAdd(re, c, sumRe).sub(im.mul(s)).intoArray(out, i + POINT);
        multiplyAdd(re, s, multiplyAdd(im, c, sumIm)).intoArray(out, i + POINT + LANES);
      }
    }
  }

  /** out_k += x · the conjugate of scalars_k. */
  public static void addScaledByConjugates(int size, float[] x, float[][] scalars, float[][] outs) {
    for (int k = 0; k < outs.length; k++) {
      float[] y = scalars[k];
      float[] out = outs[k];
      for (int at = 0; at < 2 * size; at += 4) {
        int i = ORIGIN + at * LANES;
        FloatVector re = FloatVector.fromArray(SPECIES, x, i);
        FloatVector im = FloatVector.fromArray(SPECIES, x, i + LANES);
        FloatVector c = FloatVector.broadcast(SPECIES, y[at]);
        FloatVector s = FloatVector.broadcast(SPECIES, y[at + 1]);
        FloatVector sumRe = FloatVector.fromArray(SPECIES, out, i);
        FloatVector sumIm = FloatVector.fromArray(SPECIES, out, i + LANES);
        multiplyAdd(re, c, multiplyAdd(im, s, sumRe)).intoArray(out, i);
        multiplyAdd(im, c, sumIm).sub(re.mul(s)).intoArray(out, i + LANES);
        re = FloatVector.fromArray(SPECIES, x, i + POINT);
        im = FloatVector.fromArray(SPECIES, x, i + POINT + LANES);
        c = FloatVector.broadcast(SPECIES, y[at + 2]);
        s = FloatVector.broadcast(SPECIES, y[at + 3]);
        sumRe = FloatVector.fromArray(SPECIES, out, i + POINT);
        sumIm = FloatVector.fromArray(SPECIES, out, i + POINT + LANES);
        multiplyAdd(re, c, multiplyAdd(im, s, sumRe)).intoArray(out, i + POINT);
        multiplyAdd(im, c, sumIm).sub(re.mul(s)).intoArray(out, i + POINT + LANES);
      }
    }
  }

  /** out_k += x · the conjugate of y_k, lane by lane. */
  public static void addTimesConjugates(int size, float[] x, float[][] ys, float[][] outs) {
    for (int k = 0; k < outs.length; k++) {
      float[] y = ys[k];
      float[] out = outs[k];
      for (int i = ORIGIN; i < ORIGIN + size * POINT; i += 2 * POINT) {
        FloatVector re = FloatVector.fromArray(SPECIES, x, i);
        FloatVector im = FloatVector.fromArray(SPECIES, x, i + LANES);
        FloatVector c = FloatVector.fromArray(SPECIES, y, i);
        FloatVector s = FloatVector.fromArray(SPECIES, y, i + LANES);
        FloatVector sumRe = FloatVector.fromArray(SPECIES, out, i);
        FloatVector sumIm = FloatVector.fromArray(SPECIES, out, i + LANES);
        multiplyAdd(re, c, multiplyAdd(im, s, sumRe)).intoArray(out, i);
        multiplyAdd(im, c, sumIm).sub(re.mul(s)).intoArray(out, i + LANES);
        re = FloatVector.fromArray(SPECIES, x, i + POINT);
        im = FloatVector.fromArray(SPECIES, x, i + POINT + LANES);
        c = FloatVector.fromArray(SPECIES, y, i + POINT);
        s = FloatVector.fromArray(SPECIES, y, i + POINT + LANES);
        sumRe = FloatVector.fromArray(SPECIES, out, i + POINT);
        sumIm = FloatVector.fromArray(SPECIES, out, i + POINT + LANES);
        multiplyAdd(re, c, multiplyAdd(im, s, sumRe)).intoArray(out, i + POINT);
        multiplyAdd(im, c, sumIm).sub(re.mul(s)).intoArray(out, i + POINT + LANES);
      }
    }
  }

  /**
   * Turns a complex spectrum into that of the real sequence that was packed into it, or back. Each
   * bin k from 1 on meets its mirror image: with e and d half their sum and difference, they become
   * e + u·d and the conjugate of e − u·d, where u is turn k.
   */
  public static void untangle(float[] x, int[] places, float[] turns) {
    for (int k = 1; k <= places.length / 4; k++) {
      int low = places[2 * k];
      int high = places[places.length - 2 * k];
      FloatVector aRe = FloatVector.fromArray(SPECIES, x, low).mul(0.5f);
      FloatVector aIm = FloatVector.fromArray(SPECIES, x, low + LANES).mul(0.5f);
      FloatVector bRe = FloatVector.fromArray(SPECIES, x, high).mul(0.5f);
      FloatVector bIm = FloatVector.fromArray(SPECIES, x, high + LANES).mul(0.5f);
      FloatVector eRe = aRe.add(bRe), eIm = aIm.sub(bIm);
      FloatVector dRe = aRe.sub(bRe), dIm = aIm.add(bIm);
      FloatVector re = dRe.mul(turns[2 * k]).sub(dIm.mul(turns[2 * k + 1]));
      FloatVector im = dRe.mul(turns[2 * k + 1]).add(dIm.mul(turns[2 * k]));
      eRe.add(re).intoArray(x, low);
      eIm.add(im).intoArray(x, low + LANES);
      eRe.sub(re).intoArray(x, high);
      im.sub(eIm).intoArray(x, high + LANES);
    }
  }

  /** Adds the squared magnitude of each bin from 1 on to its row of {@code out}. */
  public static void addPowers(float[] x, int[] places, float[] out, int at, int stride) {
    for (int k = 1; k < places.length / 2; k++) {
      FloatVector re = FloatVector.fromArray(SPECIES, x, places[2 * k]);
      FloatVector im = FloatVector.fromArray(SPECIES, x, places[2 * k] + LANES);
      FloatVector sum = FloatVector.fromArray(SPECIES, out, at + k * stride);
      sum.add(re.mul(re).add(im.mul(im))).intoArray(out, at + k * stride);
    }
  }
}
