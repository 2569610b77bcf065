package io.drumfactor.kernels.pass;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Buffers;
import org.jspecify.annotations.Nullable;

/** Runs passes for terms of given shapes, in one way. Nothing is checked here. */
public abstract class Passes {
  /** Below this many floats, a step is quicker on one thread than shared out. */
  private static final int WORTH_SHARING = 1 << 14;

  /** A copy of the data may take this share of the heap. Without one, passes are only slower. */
  private static final int HEAP_PER_COPY = 8;

  /** Runs the parts of a step that touches so many floats, on the threads if that pays. */
  public static void share(Workers workers, long floats, int parts, Workers.Task step) {
    if (floats >= WORTH_SHARING) {
      workers.run(parts, step);
    } else {
      for (int part = 0; part < parts; part++) {
        step.run(part, 0);
      }
    }
  }

  /** Room for a copy of the data, if the heap can spare it. */
  protected static float @Nullable [] roomForCopy(long floats) {
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_COPY / Float.BYTES;
    return floats > Math.min(room, Integer.MAX_VALUE / 2) ? null : Buffers.floats((int) floats);
  }

  /** For data that is read many times and never changes. The results keep their bits. */
  public abstract Data hold(float[] values);

  /** Returns the divergence, if the pass is measured. */
  public abstract double run(Pass pass);

  /**
   * Finds gains, updates the activations from them, and then finds any gradient with the same
   * templates. Returns the first pass's divergence.
   */
  public double alternate(Pass ofGains, ColumnStep update, @Nullable Pass ofGradient) {
    double divergence = run(ofGains);
    update.run();
    if (ofGradient != null) {
      run(ofGradient);
    }
    return divergence;
  }
}
