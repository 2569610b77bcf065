package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.simd.ForwardButterflies;
import io.drumfactor.kernels.simd.InverseButterflies;
import io.drumfactor.kernels.simd.Spectra;

/**
 * A complex FFT in each lane, in place. The spectrum's points come in an order of their own, with
 * the sum first: a convolution need not know it, so nothing is reordered. Immutable.
 */
final class Transform {
  private final int size;

  /** An odd power of two begins with a radix-2 pass. */
  private final boolean halves;

  /** For each run of a pass, the cosine and sine of its root, its square and its cube. */
  private final float[] roots;

  /** {@code size} is a power of two, and at least 16. */
  Transform(int size) {
    this.size = size;
    halves = Integer.numberOfTrailingZeros(size) % 2 == 1;
    roots = new float[6 * size / 4];
    for (int run = 0; run < size / 4; run++) {
      double angle = angle(2 * run);
      for (int power = 1; power <= 3; power++) {
        roots[6 * run + 2 * power - 2] = (float) StrictMath.cos(power * angle);
        roots[6 * run + 2 * power - 1] = (float) StrictMath.sin(power * angle);
      }
    }
  }

  /** The angle of the root by which a radix-2 pass splits this run. */
  static double angle(int run) {
    return -Math.PI * Integer.toUnsignedLong(Integer.reverse(run)) / 0x1p32;
  }

  void forward(float[] points) {
    if (halves) {
      Spectra.halves(points, ORIGIN, size);
    }
    for (int quarter = size / (halves ? 8 : 4); quarter > 1; quarter /= 4) {
      ForwardButterflies.pass(points, ORIGIN, size, quarter, roots);
    }
    ForwardButterflies.leaves(points, ORIGIN, size, roots);
  }

  /** Leaves the points {@code size} times too large. */
  void inverse(float[] points) {
    InverseButterflies.leaves(points, ORIGIN, size, roots);
    for (int quarter = 4; 4 * quarter <= size; quarter *= 4) {
      InverseButterflies.pass(points, ORIGIN, size, quarter, roots);
    }
    if (halves) {
      Spectra.halves(points, ORIGIN, size);
    }
  }
}
