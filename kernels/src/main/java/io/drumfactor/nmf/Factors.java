package io.drumfactor.nmf;

import io.drumfactor.core.Fit;
import io.drumfactor.core.Logits;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.Objects;

/**
 * What {@link Nmf} found: X[n,t] ≈ Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. Immutable and thread-safe. Each array
 * is flat, row-major, and the caller's to keep.
 */
public final class Factors {
  private final Fit fit;
  private final Kernels kernels;

  Factors(Fit fit, Kernels kernels) {
    this.fit = fit;
    this.kernels = kernels;
  }

  /** N rows, T columns, K components and L lags. */
  public Shape shape() {
    return fit.model().shape();
  }

  /** W[K,N,L]: the pattern of each component. */
  public float[] templates() {
    return fit.model().templates().clone();
  }

  /** H[K,T]: how strongly each pattern begins in each column. */
  public float[] activations() {
    return fit.model().activations().clone();
  }

  /**
   * The objective before each iteration, penalties included. {@code SIGMOID}'s is that of the
   * matrix scaled to a peak of 1.
   */
  public double[] loss() {
    return fit.loss().clone();
  }

  /**
   * G[K,T] of {@code SIGMOID}, and empty for other methods. A free row of H is σ(a)σ(G). Under a
   * fixed template, it is that times a constant that brings the template to the matrix's scale.
   */
  public float[] logits() {
    Logits logits = fit.logits();
    return logits == null ? new float[0] : logits.activations().clone();
  }

  /** a[K] of {@code SIGMOID}, and empty for other methods. */
  public float[] amplitudes() {
    Logits logits = fit.logits();
    return logits == null ? new float[0] : logits.amplitudes().clone();
  }

  /** Computes Y[N,T], the approximation of X. It fills in the missing cells too. */
  public float[] model() {
    return fit.model().whole(kernels);
  }

  /** Computes one component's part of Y, [N,T]. The parts add up to the model. */
  public float[] part(int component) {
    return fit.model().part(Objects.checkIndex(component, shape().components()), kernels);
  }

  /** The backend that ran the iterations. */
  public Backend backend() {
    return fit.route().backend();
  }

  /** How they summed along the columns. */
  public Convolution convolution() {
    return fit.route().convolution();
  }
}
