package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.model.Model;
import java.util.random.RandomGenerator;

/** The start and the solver of {@link Nmf.Method#NMF}. */
public final class PlainNmf {
  /** A given zero starts at this share of its row's mean. */
  private static final double LIFT = 0.1;

  private PlainNmf() {}

  public static Solver solver(
      Model model, DataPasses dataPasses, Objective objective, double tolerance) {
    return isHals(objective)
        ? new HalsSolver(model, dataPasses, objective, tolerance)
        : new NmfdSolver(model, dataPasses, objective, true)
            .accelerated(true)
            .settlingAt(tolerance);
  }

  private static boolean isHals(Objective objective) {
    return objective.beta() == 2 && !objective.masked();
  }

  /**
   * NNDSVD (Boutsidis and Gallopoulos, 2008): each component is the positive or the negative part
   * of a pair of singular vectors, whichever is the larger. Any beyond their number stay as they
   * are.
   */
  public static void startBySvd(
      Model model, DataPasses dataPasses, Objective objective, RandomGenerator random) {
    int bins = model.shape().bins(), frames = model.shape().frames();
    SingularVectors vectors = SingularVectors.of(dataPasses, model.shape().components(), random);
    float[] w = model.templates(), h = model.activations();
    boolean lift = !isHals(objective);
    Passes.share(
        dataPasses.kernels.workers(),
        w.length + (long) h.length,
        Math.min(vectors.count(), model.shape().components()),
        (k, worker) -> {
          double positive =
              part(vectors.left(), k, bins, 1, w) * part(vectors.right(), k, frames, 1, h);
          double left = part(vectors.left(), k, bins, -1, w);
          double right = part(vectors.right(), k, frames, -1, h);
          if (positive >= left * right) {
            left = part(vectors.left(), k, bins, 1, w);
            right = part(vectors.right(), k, frames, 1, h);
          }
          float balance = left * right > 0 ? (float) Math.sqrt(right / left) : 1;
          scale(w, k, bins, balance, lift);
          scale(h, k, frames, 1 / balance, lift);
        });
  }

  /** Where the updates are multiplicative, the exact zeros of a given start would stay. */
  public static void liftZeros(Model model, Objective objective) {
    for (int k = 0; !isHals(objective) && k < model.shape().components(); k++) {
      if (!model.fixedTemplates().get(k)) {
        liftZeros(model.templates(), k, model.templateSize());
      }
      if (!model.fixedActivations().get(k)) {
        liftZeros(model.activations(), k, model.shape().frames());
      }
    }
  }

  private static void liftZeros(float[] factor, int k, int length) {
    float least = (float) (LIFT * Rows.sum(factor, k * length, (k + 1) * length) / length);
    for (int i = k * length; i < (k + 1) * length; i++) {
      factor[i] = factor[i] == 0 ? least : factor[i];
    }
  }

  /** Brings random activations to where the model has the data's mean. */
  public static void matchLevel(Model model, DataPasses dataPasses) {
    float[] data = model.data(), h = model.activations();
    double total =
        new LagSums(model.shape(), dataPasses.kernels.workers()).total(model.templates(), h);
    float gain = (float) (Rows.sum(data, 0, data.length) / total);
    for (int k = 0; total > 0 && k < model.shape().components(); k++) {
      if (!model.fixedActivations().get(k)) {
        model.scaleActivations(k, gain);
      }
    }
  }

  /** Writes the part of one sign as magnitudes, and returns its norm. */
  private static double part(float[] vectors, int k, int length, int sign, float[] out) {
    for (int i = k * length; i < (k + 1) * length; i++) {
      out[i] = 0.5f * (Math.abs(vectors[i]) + sign * vectors[i]);
    }
    return Math.sqrt(Rows.dot(out, k * length, out, k * length, length));
  }

  /** No multiplicative update can leave a zero, so for those each value is lifted by their mean. */
  private static void scale(float[] factor, int k, int length, float by, boolean lift) {
    int from = k * length;
    float least =
        lift ? Kernels.FLOOR + by * (float) (Rows.sum(factor, from, from + length) / length) : 0;
    for (int i = from; i < from + length; i++) {
      factor[i] = by * factor[i] + least;
    }
  }
}
