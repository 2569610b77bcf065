package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;

/** The multiplicative KL updates (Schmidt and Mørup) of one term, from what a pass found for it. */
public final class KlTerm {
  /** A value this near the floor stays negligible, whatever an FFT's error multiplies it by. */
  private static final float NEGLIGIBLE = 1000 * Kernels.FLOOR;

  /** The transposed convolution of the ratio. */
  final float[] gains;

  /** Updates H from those. */
  public final RowStep updateActivations;

  private final Model model;
  private final Shape shape;
  private final Workers workers;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;

  private final LagSums lagSums;

  /** For each component and lag, the sum of its template from that lag on. */
  private final double[][] tails;

  private final Workers.Task sumTails = (component, worker) -> sumTails(component);
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  /** With no penalty. */
  public KlTerm(Model model, Kernels kernels) {
    this(
        model,
        new Multiplier(model, false, Objective.KL, kernels),
        new Multiplier(model, true, Objective.KL, kernels),
        kernels.workers());
  }

  KlTerm(Model model, Multiplier ofActivations, Multiplier ofTemplates, Workers workers) {
    this.model = model;
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;
    this.workers = workers;
    shape = model.shape();
    gains = ofActivations.gains;
    tails = new double[shape.components()][shape.lags()];
    lagSums = new LagSums(shape, workers);
    updateActivations = new RowStep(shape, workers, this::multiplyActivations);
  }

  /** Its place in a pass that finds these for it. */
  public Term term(boolean withGains, boolean withGradient) {
    return new Term(
        model.templates(),
        model.activations(),
        withGains ? new Target(this::activationSlack, gains) : Target.NONE,
        withGradient ? new Target(this::templateSlack, ofTemplates.gains) : Target.NONE);
  }

  /** Comes before a pass that finds the gains. */
  public void sumTemplates() {
    model.forEachTemplate(workers, sumTails);
  }

  /** Updates W from the gradient, and leaves its scale as it comes. */
  public void updateTemplates() {
    lagSums.find(model.activations());
    model.forEachTemplate(workers, multiplyTemplate);
  }

  /** The sum of one template. */
  double mass(int component) {
    return tails[component][0];
  }

  /**
   * Adds the lags that reach past the end, where the ratio counts as 1. Subtracting 1 from the
   * ratio instead would lose it near 0.
   */
  void completeGains(int component, int from, int to) {
    int end = (component + 1) * shape.frames();
    for (int i = Math.max(from, end - shape.lags() + 1); i < to; i++) {
      gains[i] += (float) tails[component][end - i];
    }
  }

  private float activationSlack(int component, int index) {
    if (model.activations()[index] <= NEGLIGIBLE || model.fixedActivations().get(component)) {
      return Float.POSITIVE_INFINITY;
    }
    int left = (component + 1) * shape.frames() - index;
    return left < shape.lags() ? (float) tails[component][left] : 0;
  }

  private float templateSlack(int component, int index) {
    boolean unused =
        model.templates()[index] <= NEGLIGIBLE || model.fixedTemplates().get(component);
    return unused ? Float.POSITIVE_INFINITY : 0;
  }

  private void sumTails(int component) {
    model.tails(component, tails[component]);
  }

  private double multiplyActivations(int component, int from, int to) {
    if (!model.fixedActivations().get(component)) {
      completeGains(component, from, to);
      Arrays.fill(
          ofActivations.divisors, from, to, Math.max((float) mass(component), Kernels.FLOOR));
      ofActivations.apply(from, to);
    }
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (model.fixedTemplates().get(component)) {
      return;
    }
    float[] divisors = ofTemplates.divisors;
    int size = model.templateSize();
    int from = component * size;
    for (int lag = 0; lag < shape.lags(); lag++) {
      divisors[from + lag] = Math.max(lagSums.of(component)[lag], Kernels.FLOOR);
    }
    for (int filled = shape.lags(); filled < size; filled *= 2) {
      int count = Math.min(filled, size - filled);
      System.arraycopy(divisors, from, divisors, from + filled, count);
    }
    ofTemplates.applyTo(component);
  }
}
