package io.drumfactor.nmf;

import io.drumfactor.nmf.method.SparseNmfd;

/**
 * The settings of {@link Nmf.Method#SPARSE}.
 *
 * @param weight λ of the L1 penalty on the activations, for each lag
 * @param warmUp the iterations before the penalty begins; the paper also tries 30
 */
public record Sparsity(double weight, int warmUp) {
  /** λ = 0.1 from the start. */
  public static final Sparsity DEFAULT =
      new Sparsity(SparseNmfd.SPARSITY.usual(), SparseNmfd.WARM_UP.usual());

  /** Checks each range. */
  public Sparsity {
    SparseNmfd.SPARSITY.check(weight);
    SparseNmfd.WARM_UP.check(warmUp);
  }
}
