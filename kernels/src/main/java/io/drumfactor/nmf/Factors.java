package io.drumfactor.nmf;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.method.Diagnostics;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Logits;
import java.util.List;
import java.util.Objects;

/**
 * What {@link Nmf} found: X[n,t] ≈ Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. Immutable and thread-safe. Each array
 * is flat, row-major, and the caller's to keep.
 */
public final class Factors {
  private final Fit fit;
  private final Diagnostics verdict;
  private final List<String> warnings;
  private final Kernels kernels;

  Factors(Fit fit, Diagnostics verdict, List<String> warnings, Kernels kernels) {
    this.verdict = verdict;
    this.warnings = List.copyOf(warnings);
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
   * matrix scaled to a peak of 1. Least squares by {@code NMF} gives the lowest after each.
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

  /** ‖X − Y‖ / ‖X‖ over the cells that were fitted, with any weights on the squares. */
  public double relativeError() {
    return verdict.misfit().relative();
  }

  /**
   * For each component, the share of ‖X‖² that its part alone explains. Parts that overlap make
   * these add up to more than 1. A missing cell counts as the model predicts it.
   */
  public double[] powers() {
    return verdict.powers().clone();
  }

  /**
   * Whether the loss had settled, within the tolerance or else 0.1%, or the fit is all but exact.
   * If not, it only ran out of iterations.
   */
  public boolean converged() {
    return verdict.converged();
  }

  /** Of components that died, and of rows and columns whose every cell was missing. */
  public List<String> warnings() {
    return warnings;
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
