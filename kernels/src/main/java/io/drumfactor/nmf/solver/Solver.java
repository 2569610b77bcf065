package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.nmf.model.Logits;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One update rule, at work on a model. */
public interface Solver {
  /**
   * Runs iteration number {@code index}, allocating nothing, and returns the objective before it.
   */
  double iterate(int index);

  Route route();

  /** The parameters behind the activations, where the model has any. */
  default @Nullable Logits logits() {
    return null;
  }

  /**
   * Whether the last of so many objectives is within this share of where they would end. A rule
   * whose objective changes on the way cannot tell.
   */
  default boolean hasSettled(double[] loss, int done, double tolerance) {
    return false;
  }

  /** Whether the fit ends after these objectives. A tolerance of 0 never ends it. */
  default boolean isOver(double[] loss, int done, double tolerance) {
    return tolerance > 0 && hasSettled(loss, done, tolerance);
  }

  /** Runs so many iterations, and returns each one's objective. */
  default double[] solve(int iterations) {
    return solve(iterations, 0, share -> {});
  }

  /** Runs at most so many, and after each reports the share of them that is done. */
  default double[] solve(int iterations, double tolerance, DoubleConsumer progress) {
    double[] loss = new double[iterations];
    int done = 0;
    while (done < iterations && !isOver(loss, done, tolerance)) {
      loss[done] = iterate(done);
      progress.accept((double) ++done / iterations);
    }
    return Arrays.copyOf(loss, done);
  }
}
