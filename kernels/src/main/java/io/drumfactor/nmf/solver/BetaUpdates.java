package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The multiplicative updates under any β-divergence (Févotte and Idier). In masked data a missing
 * cell is zero, and any other is at least {@link Elements#MODEL_FLOOR}. Other data is taken at β =
 * 2, where the denominators come from {@link Grams} and the model is never made.
 */
final class BetaUpdates extends MultiplicativeUpdates {
  /** Added above and below, so that a value which meets no cell stays as it is. */
  private static final float TINY = 1e-30f;

  /** In a rough fit, this share of their peak is added instead, which outweighs an FFT's errors. */
  private static final float ROUGH = 1e-6f;

  private final boolean rough;
  private final Pass ofGains;
  private final Pass ofGradient;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final double[][] tails;
  private final RowStep multiplyRows;
  private final Workers.Task sumTails = (component, worker) -> sumTails(component);
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  private final @Nullable Grams grams;

  /** With those: H · (WᵀY − 2WᵀX), whose sum with the data's energy is the squared error. */
  private final float[] terms;

  private final double energy;
  private final RowStep sumTerms;

  BetaUpdates(
      Model model,
      DataPasses dataPasses,
      Objective objective,
      Multiplier ofActivations,
      Multiplier ofTemplates) {
    super(model, dataPasses);
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;
    tails = new double[shape.components()][shape.lags()];
    multiplyRows = new RowStep(shape, workers, this::multiplyRow);
    rough = objective.rough();
    boolean masked = objective.masked();
    grams = masked ? null : new Grams(model, dataPasses.kernels);
    terms = new float[masked ? 0 : shape.activationsSize()];
    energy = masked ? 0 : dataPasses.energy();
    sumTerms = new RowStep(shape, workers, (row, from, to) -> Rows.sum(terms, from, to));
    Weighting weighting = masked ? Weighting.of(objective.beta()) : Weighting.DATA;
    ofGains = pass(weighting, masked, target(ofActivations, objective), Target.NONE);
    ofGradient = pass(weighting, false, Target.NONE, target(ofTemplates, objective));
  }

  /**
   * As a rule no slack, even at the floor: one faint result divided by another could be anything.
   */
  private static Target target(Multiplier multiplier, Objective objective) {
    ErrorBound slack = objective.rough() ? ErrorBound.ANY : ErrorBound.NONE;
    return objective.masked()
        ? new Target(slack, multiplier.gains, multiplier.divisors)
        : new Target(slack, multiplier.gains);
  }

  @Override
  double update() {
    model.forEachTemplate(workers, sumTails);
    if (grams != null) {
      grams.ofActivations(ofActivations.divisors);
    }
    double divergence = alternate(ofGains, multiplyRows, ofGradient);
    if (grams != null && model.hasFreeTemplates()) {
      grams.ofTemplates(ofTemplates.divisors);
    }
    model.forEachTemplate(workers, multiplyTemplate);
    return grams == null ? divergence : Math.max(0, energy + sumTerms.run().sum()) / 2;
  }

  private void sumTails(int component) {
    model.tails(component, tails[component]);
  }

  private double multiplyRow(int component, int from, int to) {
    float[] h = model.activations(), gains = ofActivations.gains, divisors = ofActivations.divisors;
    if (grams != null) {
      for (int i = from; i < to; i++) {
        terms[i] = h[i] * (divisors[i] - 2 * gains[i]);
      }
    }
    if (model.fixedActivations().get(component)) {
      return 0;
    }
    int end = (component + 1) * shape.frames();
    double[] tail = tails[component];
    // A step shrinks with the share of its template that lies past the end, as it does under KL.
    for (int i = Math.max(from, end - shape.lags() + 1); i < to; i++) {
      double inside = Math.max(tail[0] - tail[end - i], 1e-9 * tail[0] + TINY);
      float beyond = (float) (divisors[i] * tail[end - i] / inside);
      gains[i] += beyond;
      divisors[i] += beyond;
    }
    raise(ofActivations, from, to).apply(from, to);
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (!model.fixedTemplates().get(component)) {
      int from = component * model.templateSize();
      raise(ofTemplates, from, from + model.templateSize()).applyTo(component);
    }
  }

  private Multiplier raise(Multiplier multiplier, int from, int to) {
    float peak =
        rough
            ? Math.max(
                Rows.peak(multiplier.gains, from, to), Rows.peak(multiplier.divisors, from, to))
            : 0;
    return multiplier.raise(from, to, TINY + ROUGH * peak);
  }
}
