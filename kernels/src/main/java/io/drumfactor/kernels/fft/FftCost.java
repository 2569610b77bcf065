package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.roundUp;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.product.Product;

/**
 * Chooses the transform's size, and whether to use one at all, from the shape. The costs are
 * nanoseconds of an iteration on one Zen 3 core. Only their ratios matter, and near a tie either
 * choice is good.
 */
public final class FftCost {
  private static final int SMALLEST = 16;

  /** The templates' spectra are a few times their size. Beyond 1 GB they are not worth having. */
  private static final long MOST_SPECTRA = 1 << 28;

  /** Points that outgrow the L1 cache make each pass this much slower. */
  private static final double OUT_OF_CACHE = 1.2;

  private static final int CACHED_FLOATS = 6 << 10;

  private FftCost() {}

  /** Whether an iteration is quicker by FFT than by the direct SIMD products. */
  public static boolean beatsDirect(Shape shape) {
    if (shape.lags() == 1 || !fits(shape, smallest(shape))) {
      return false;
    }
    return byFft(shape, size(shape)) < direct(shape);
  }

  /** The cheapest power of two. */
  static int size(Shape shape) {
    int best = Math.toIntExact(smallest(shape));
    // More than a few times the templates' length adds passes, and saves next to no overlap.
    for (long size = 2L * best; size <= 8 * smallest(shape) && fits(shape, size); size *= 2) {
      best = byFft(shape, (int) size) < byFft(shape, best) ? (int) size : best;
    }
    return best;
  }

  /** At least half of each block is then its own. */
  private static long smallest(Shape shape) {
    return Math.max(SMALLEST, Long.highestOneBit(2L * shape.lags() - 1) * 2);
  }

  private static boolean fits(Shape shape, long size) {
    return (double) roundUp(shape.bins(), POINT) * shape.components() * size <= MOST_SPECTRA;
  }

  private static double byFft(Shape shape, int size) {
    double blocks = Math.ceilDiv(shape.frames(), size - shape.lags() + 1);
    double groups = Math.ceilDiv(shape.bins(), POINT);
    int components = shape.components();
    double slowdown = size * POINT > CACHED_FLOATS ? OUT_OF_CACHE : 1;
    // For each point: a transform, and starting its loops.
    double transform = slowdown * 0.7 * Integer.numberOfTrailingZeros(size) + 40.0 / size;
    double ofData = 2 * (2 * transform + slowdown * 2.6 * components + 7);
    double ofTemplates = components * (2 * transform + 2);
    double ofActivations = components * (transform + 5.5);
    return size * (blocks * groups * ofData + groups * ofTemplates + blocks * ofActivations)
        + 1.2 * shape.templatesSize();
  }

  private static double direct(Shape shape) {
    int depth = shape.components() * shape.lags();
    double rows = 2.0 * depth + roundUp(depth, Product.ROW_STEP) + roundUp(depth, LANES);
    double vectors = (double) roundUp(shape.bins(), Product.ROW_STEP) * shape.frames() / LANES;
    // The products and the division; unfolding the activations; packing the templates.
    return vectors * (0.17 * rows + 3.5)
        + 0.5 * depth * shape.frames()
        + 4.0 * shape.templatesSize();
  }
}
