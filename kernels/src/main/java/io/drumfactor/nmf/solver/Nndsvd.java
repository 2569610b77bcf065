package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.nmf.model.Model;
import java.util.random.RandomGenerator;

/**
 * NNDSVD (Boutsidis and Gallopoulos, 2008): each component starts as the positive or the negative
 * part of a pair of singular vectors, whichever is the larger.
 */
public final class Nndsvd {
  private Nndsvd() {}

  /** Components beyond the number of singular vectors stay as they are. */
  public static void start(Model model, DataPasses dataPasses, RandomGenerator random) {
    int bins = model.shape().bins(), frames = model.shape().frames();
    SingularVectors vectors = SingularVectors.of(dataPasses, model.shape().components(), random);
    float[] w = model.templates(), h = model.activations();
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
          scale(w, k, bins, balance);
          scale(h, k, frames, 1 / balance);
        });
  }

  /** Writes the part of one sign as magnitudes, and returns its norm. */
  private static double part(float[] vectors, int k, int length, int sign, float[] out) {
    for (int i = k * length; i < (k + 1) * length; i++) {
      out[i] = 0.5f * (Math.abs(vectors[i]) + sign * vectors[i]);
    }
    return Math.sqrt(Rows.dot(out, k * length, out, k * length, length));
  }

  private static void scale(float[] factor, int k, int length, float by) {
    for (int i = k * length; i < (k + 1) * length; i++) {
      factor[i] *= by;
    }
  }
}
