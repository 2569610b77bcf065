package io.drumfactor.nmf.method;

import io.drumfactor.kernels.dispatch.Route;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** One method's iteration, at work on a model. */
public interface Solver {
  /** The loss has settled when it has hardly moved over this many iterations. */
  int SETTLING = 10;

  /** Whether it has stayed within this share of itself, in the first so many; never, at 0. */
  static boolean hasSettled(double[] loss, int done, double tolerance) {
    boolean settled = tolerance > 0 && done > SETTLING;
    for (int i = done - 1 - SETTLING; settled && i < done; i++) {
      settled = Math.abs(loss[i] - loss[done - 1]) <= tolerance * Math.abs(loss[done - 1]);
    }
    return settled;
  }

  /**
   * Runs iteration number {@code index}, allocating nothing, and returns the objective before it.
   */
  double iterate(int index);

  Route route();

  /** Whether the method's own rule ends the fit after these objectives. */
  default boolean hasSettled(double[] loss, int done) {
    return false;
  }

  /** Runs so many iterations, and returns each one's objective. */
  default double[] solve(int iterations) {
    return solve(iterations, share -> {});
  }

  /** Runs at most so many, and after each reports the share of them that is done. */
  default double[] solve(int iterations, DoubleConsumer progress) {
    double[] loss = new double[iterations];
    int done = 0;
    while (done < iterations && !hasSettled(loss, done)) {
      loss[done] = iterate(done);
      progress.accept((double) ++done / iterations);
    }
    return Arrays.copyOf(loss, done);
  }
}
