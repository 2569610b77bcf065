package io.drumfactor.nmf;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.method.Diagnostics;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.FitWarnings;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Options;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What {@link Nmf} found: X[n,t] ≈ Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. Immutable and thread-safe. Each array
 * is the caller's to keep, and a flat one is row-major.
 */
public final class Factors {
  private final Fit fit;
  private final Ending ending;
  private final Diagnostics diagnostics;
  private final double[] stability;
  private final Choices choices;
  private final FitWarnings warnings;
  private final Kernels kernels;

  /** The settings that the fit had, with what held-out cells chose and what was passed over. */
  record Choices(
      Settings settings, int fewest, int most, List<String> evidence, List<String> warnings) {}

  Factors(Fitting.Result result, Choices choices, FitWarnings warnings, Kernels kernels) {
    Model model = result.fit().model();
    // The caller's matrix is not kept.
    Model factors = new Model(model.shape(), new float[0], model.templates(), model.activations());
    fit = new Fit(factors, result.fit().logits(), result.fit().loss(), result.fit().route());
    ending = result.ending();
    diagnostics = result.diagnostics();
    stability = result.stability();
    this.choices = choices;
    this.warnings = warnings;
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
    return diagnostics.residuals().relative();
  }

  /** The mean of |X − Y| over the cells that were fitted. */
  public double meanAbsoluteError() {
    return diagnostics.residuals().meanAbsolute();
  }

  /** The same over the missing cells that hold a number, if there are any. */
  public OptionalDouble heldOutError() {
    return diagnostics.residuals().heldOut();
  }

  /**
   * For each component, the share of ‖X‖² that its part alone explains. Parts that overlap make
   * these add up to more than 1. A missing cell counts as the model predicts it.
   */
  public double[] powers() {
    return diagnostics.powers().clone();
  }

  /** Why the fit ended. */
  public Ending ending() {
    return ending;
  }

  /** Whether the loss had settled: within the tolerance, or the usual one if that is 0. */
  public boolean converged() {
    return ending == Ending.CONVERGED;
  }

  /**
   * For each component, how well the other starts found it again, from 0 to 1. It is the mean
   * cosine between its part of the model and that of its partner in each, and over 0.9 is stable.
   * Empty after a single start.
   */
  public double[] stability() {
    return stability.clone();
  }

  /** The lowest and the highest K that the seeds of a search gave. Both are K if it was given. */
  public int[] componentRange() {
    return new int[] {choices.fewest, choices.most};
  }

  /**
   * Lines for a reader, on how held-out cells chose K or a penalty. Empty if they chose nothing.
   */
  public List<String> evidence() {
    return choices.evidence;
  }

  /** As {@link Nmf#settings}, with what held-out cells chose. */
  public FitSettings settings() {
    return new FitSettings(choices.settings);
  }

  /** The templates as a model that can be kept, and applied to new columns. */
  public Basis basis() {
    Shape shape = shape();
    Options kept =
        choices
            .settings
            .given()
            .without(FitOptions.STARTS)
            .without(FitOptions.COMPONENTS)
            .without(FitOptions.LAGS);
    return new Basis(
        fit.model().templates(),
        shape.components(),
        shape.bins(),
        shape.lags(),
        new Settings(kept).givenByName());
  }

  /**
   * Of settings that were passed over, of iterations that ran out, of components that died, and of
   * rows and columns whose every cell was missing.
   */
  public List<String> warnings() {
    return warnings(List.of(), List.of(), List.of());
  }

  /** The same with your names for things. Where a list is empty, they are counted from 0. */
  public List<String> warnings(List<String> components, List<String> rows, List<String> columns) {
    return Stream.concat(
            choices.warnings.stream(), warnings.naming(components, rows, columns).stream())
        .toList();
  }

  /** W as [row][component]. With more lags, lag τ of component k is column k·L + τ. */
  public float[][] templateMatrix() {
    Shape shape = shape();
    return Grids.rows(
        Grids.swapped(fit.model().templates(), shape.components(), shape.lags()), shape.bins());
  }

  /** H as [component][column]. */
  public float[][] activationMatrix() {
    return Grids.rows(fit.model().activations(), shape().components());
  }

  /** Computes the {@link #model} as [row][column]. */
  public float[][] modelMatrix() {
    return Grids.rows(model(), shape().bins());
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
