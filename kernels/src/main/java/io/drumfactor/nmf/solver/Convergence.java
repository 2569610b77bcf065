package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Shape;

/**
 * Says when a loss has settled: when it has hardly moved over the last three tenths of the
 * iterations. A window that grows with the fit suits a loss that falls ever more slowly, where any
 * fixed one would stop far from the end.
 *
 * <p>"Hardly" is a share of the loss, or of what the components explain beyond the rows' and
 * columns' means, if that is less. With noisy counts most of the loss is never explained. And on
 * the plateau where all components are still alike, they explain next to nothing.
 */
public final class Convergence {
  /** The default of the methods that stop by themselves. */
  public static final double USUAL_TOLERANCE = 0.005;

  static final int SHORTEST_WINDOW = 8;

  private static final double WINDOW_SHARE = 0.3;

  /**
   * A loss may rest at a saddle and then fall again. A small fit can afford to wait for that, so
   * its window lasts for this many multiply-adds, up to the longest.
   */
  private static final double PATIENCE = 1e9;

  private static final int LONGEST_WAIT = 100;

  /** A loss that moves by under this share of the tolerance is not waited for. */
  private static final double AT_REST = 0.01;

  /** A non-zero of a sparse matrix takes as long as this many dense cells. */
  private static final int SPARSE_COST = 8;

  /** Updating one value of a factor takes as long as this many multiply-adds. */
  private static final int FACTOR_COST = 60;

  /** One component explains nothing beyond the means, and must settle all the same. */
  private static final double LEAST_EXPLAINED = 0.02;

  /** A loss under this share of the data's size is as good as none. */
  private static final double EXACT = 2e-7;

  private final DataPasses dataPasses;
  private final Objective objective;
  private final double rounding;
  private final double wait;

  /** The losses that it judges are good to this {@code rounding}, as a share of the data's size. */
  Convergence(DataPasses dataPasses, Shape shape, Objective objective, double rounding) {
    this.dataPasses = dataPasses;
    this.objective = objective;
    this.rounding = rounding;
    double cells =
        (double) dataPasses.matrix.values().length
            * (dataPasses.matrix.sparse() == null ? 1 : SPARSE_COST);
    wait =
        Math.min(
            LONGEST_WAIT,
            PATIENCE
                / (cells * shape.components() * shape.lags()
                    + FACTOR_COST * ((double) shape.templatesSize() + shape.activationsSize())));
  }

  /** Whether the last of so many losses is within about this share of where they would end. */
  boolean hasSettled(double[] loss, int done, double tolerance) {
    if (done <= SHORTEST_WINDOW) {
      return false;
    }
    double last = loss[done - 1], size = dataPasses.size(objective.beta());
    int window = (int) Math.max(SHORTEST_WINDOW, WINDOW_SHARE * done);
    // An exact fit has nothing to wait for, and whoever asks for a rough one does not want to.
    double patience =
        last <= tolerance * EXACT * size ? 0 : wait * Math.min(1, USUAL_TOLERANCE / tolerance);
    double least = tolerance * EXACT * size + rounding * size;
    return isSteady(loss, done, (int) Math.max(window, patience), tolerance, least)
        || isSteady(loss, done, window, AT_REST * tolerance, 0);
  }

  private boolean isSteady(double[] loss, int done, int window, double tolerance, double least) {
    double last = Math.abs(loss[done - 1]);
    // The first test is the looser, and puts off the pass that the second needs.
    return done > window
        && staysWithin(loss, done, window, least + tolerance * last)
        && staysWithin(loss, done, window, least + tolerance * explained(last));
  }

  private double explained(double loss) {
    return Math.clamp(dataPasses.lossOfMeans(objective) - loss, LEAST_EXPLAINED * loss, loss);
  }

  private static boolean staysWithin(double[] loss, int done, int window, double bound) {
    for (int i = done - 1 - window; i < done; i++) {
      if (!(Math.abs(loss[i] - loss[done - 1]) <= bound)) {
        return false;
      }
    }
    return true;
  }
}
