package io.drumfactor.engine.run;

import io.drumfactor.engine.BadInputException;

/** Bounds on what is asked of the engine, checked before anything large is allocated. */
public final class Limits {
  public static final int MOST_COMPONENTS = 256;
  public static final int MOST_TEMPLATE_FRAMES = 2048;
  public static final int MOST_ITERATIONS = 1_000_000;

  private static final double MOST_ARRAY_ELEMENTS = 2e9;

  /** The collector needs the rest of the heap. */
  private static final double USABLE_HEAP = 0.8;

  private Limits() {}

  /** Returns the value, if it lies in the range. */
  public static int inRange(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  /** Returns the value, if it lies in the range. */
  public static double inRange(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  /** Refuses a factorisation whose arrays would not fit, counting the kernels' scratch space. */
  public static void requireRoom(long bins, long frames, int components, int lags, int threads) {
    double data = (double) bins * frames;
    double templates = (bins + 5.0) * (components * lags + 16.0);
    double activations = (double) components * (frames + lags);
    if (Math.max(data, Math.max(templates, activations)) > MOST_ARRAY_ELEMENTS) {
      throw new BadInputException(
          bins
              + " bins x "
              + frames
              + " frames are more than one factorisation can hold; take a shorter excerpt");
    }
    double scratch =
        Math.min(48 * templates, 1 << 24) + threads * (3 * templates + 600.0 * components * lags);
    requireBytes(Float.BYTES * (data + 8 * activations + 5 * templates + scratch));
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
