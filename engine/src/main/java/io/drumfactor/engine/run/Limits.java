package io.drumfactor.engine.run;

import io.drumfactor.core.Route;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;

/** Bounds on what is asked of the engine, checked before anything large is allocated. */
public final class Limits {
  public static final int MOST_COMPONENTS = 256;
  public static final int MOST_TEMPLATE_FRAMES = 2048;
  public static final int MOST_ITERATIONS = 1_000_000;

  /** The collector, and the kernels' copy of the data, need the rest of the heap. */
  private static final double USABLE_HEAP = 0.8;

  private Limits() {}

  /** Refuses a factorisation whose arrays would not fit, counting the kernels' scratch space. */
  public static void requireRoom(int bins, int frames, int components, int lags, Kernels kernels) {
    Shape shape;
    try {
      shape = new Shape(bins, frames, components, lags);
    } catch (IllegalArgumentException tooLarge) {
      throw new BadInputException(
          bins
              + " bins x "
              + frames
              + " frames are more than one factorisation can hold; take a shorter excerpt");
    }
    double factors = 8.0 * shape.activationsSize() + 6.0 * shape.templatesSize();
    double scratch = Route.of(kernels, shape).scratch(shape, kernels.workers().threads());
    requireBytes(Float.BYTES * (shape.dataSize() + factors + scratch));
  }

  /** Refuses work that needs more memory than Java may use. */
  public static void requireBytes(double bytes) {
    long available = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE_HEAP * available) {
      throw new BadInputException(
          "this needs about "
              + megabytes(bytes / USABLE_HEAP)
              + " MB of memory, and Java may use "
              + megabytes((double) available)
              + " MB; take a shorter excerpt, or raise -Xmx");
    }
  }

  private static long megabytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20));
  }
}
