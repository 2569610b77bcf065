package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

/** What {@link RealTransform} needs, as plain loops, for a JVM without vector code. */
final class PlainTransform {
  static final int LANES = 4;

  private PlainTransform() {}

  /** The cosine and sine of each run's root, in a transform of so many points. */
  static float[] roots(int size) {
    float[] roots = new float[size];
    for (int run = 0; run < size / 2; run++) {
      roots[2 * run] = (float) StrictMath.cos(Transform.angle(run));
      roots[2 * run + 1] = (float) StrictMath.sin(Transform.angle(run));
    }
    return roots;
  }

  static void forward(float[] x, float[] roots) {
    for (int runs = 1; runs < roots.length; runs *= 2) {
      int half = roots.length / runs * LANES;
      for (int run = 0; run < runs; run++) {
        float cos = roots[2 * run];
        float sin = roots[2 * run + 1];
        for (int i = ORIGIN + 2 * half * run, end = i + half; i < end; i = nextReal(i)) {
          float re = x[i + half] * cos - x[i + half + LANES] * sin;
          float im = x[i + half] * sin + x[i + half + LANES] * cos;
          x[i + half] = x[i] - re;
          x[i + half + LANES] = x[i + LANES] - im;
          x[i] += re;
          x[i + LANES] += im;
        }
      }
    }
  }

  static void inverse(float[] x, float[] roots) {
    for (int runs = roots.length / 2; runs >= 1; runs /= 2) {
      int half = roots.length / runs * LANES;
      for (int run = 0; run < runs; run++) {
        float cos = roots[2 * run];
        float sin = roots[2 * run + 1];
        for (int i = ORIGIN + 2 * half * run, end = i + half; i < end; i = nextReal(i)) {
          float re = x[i] - x[i + half];
          float im = x[i + LANES] - x[i + half + LANES];
          x[i] += x[i + half];
          x[i + LANES] += x[i + half + LANES];
          x[i + half] = re * cos + im * sin;
          x[i + half + LANES] = im * cos - re * sin;
        }
      }
    }
  }

  /** The next lane, or after the last, the next point. */
  private static int nextReal(int i) {
    return i + 1 + ((i + 1 - ORIGIN) & LANES);
  }

  /** As in {@code simd.Spectra}. */
  static void untangle(float[] x, int[] places, float[] turns) {
    for (int k = 1; k <= places.length / 4; k++) {
      for (int lane = 0; lane < LANES; lane++) {
        int low = places[2 * k] + lane;
        int high = places[places.length - 2 * k] + lane;
        float evenRe = 0.5f * (x[low] + x[high]);
        float evenIm = 0.5f * (x[low + LANES] - x[high + LANES]);
        float oddRe = 0.5f * (x[low] - x[high]);
        float oddIm = 0.5f * (x[low + LANES] + x[high + LANES]);
        float re = oddRe * turns[2 * k] - oddIm * turns[2 * k + 1];
        float im = oddRe * turns[2 * k + 1] + oddIm * turns[2 * k];
        x[low] = evenRe + re;
        x[low + LANES] = evenIm + im;
        x[high] = evenRe - re;
        x[high + LANES] = im - evenIm;
      }
    }
  }

  /** As in {@code simd.Spectra}. */
  static void addPowers(float[] x, int[] places, float[] out, int at, int stride) {
    for (int k = 1; k < places.length / 2; k++) {
      for (int lane = 0, i = places[2 * k]; lane < LANES; lane++, i++) {
        out[at + k * stride + lane] += x[i] * x[i] + x[i + LANES] * x[i + LANES];
      }
    }
  }
}
