package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Slack;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Weighting;

/**
 * The multiplicative updates under any β-divergence (Févotte and Idier), with missing cells. In the
 * model's data a missing cell is zero, and any other is at least {@link Elements#MODEL_FLOOR}.
 */
final class BetaUpdates extends Descent {
  /** Added above and below, so that a value which meets no cell stays as it is. */
  private static final float TINY = 1e-30f;

  private final Pass ofGains;
  private final Pass ofGradient;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final double[][] tails;
  private final RowStep multiplyRows;
  private final Workers.Task sumTails = (component, worker) -> sumTails(component);
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  BetaUpdates(
      Model model, Kernels kernels, double beta, Multiplier ofActivations, Multiplier ofTemplates) {
    super(model, kernels);
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;
    tails = new double[shape.components()][shape.lags()];
    multiplyRows = new RowStep(shape, workers, this::multiplyRow);
    // No slack, even at the floor: one faint result divided by another could be anything.
    Target gains = new Target(Slack.NONE, ofActivations.gains, ofActivations.divisors);
    Target gradient = new Target(Slack.NONE, ofTemplates.gains, ofTemplates.divisors);
    ofGains = pass(Weighting.of(beta), true, gains, Target.NONE);
    ofGradient = pass(Weighting.of(beta), false, Target.NONE, gradient);
  }

  @Override
  double update() {
    model.forEachTemplate(workers, sumTails);
    double divergence = alternate(ofGains, multiplyRows, ofGradient);
    model.forEachTemplate(workers, multiplyTemplate);
    return divergence;
  }

  private void sumTails(int component) {
    model.tails(component, tails[component]);
  }

  private double multiplyRow(int component, int from, int to) {
    if (model.fixedActivations().get(component)) {
      return 0;
    }
    int end = (component + 1) * shape.frames();
    double[] tail = tails[component];
    // A step shrinks with the share of its template that lies past the end, as it does under KL.
    for (int i = Math.max(from, end - shape.lags() + 1); i < to; i++) {
      double inside = Math.max(tail[0] - tail[end - i], 1e-9 * tail[0] + TINY);
      float beyond = (float) (ofActivations.divisors[i] * tail[end - i] / inside);
      ofActivations.gains[i] += beyond;
      ofActivations.divisors[i] += beyond;
    }
    ofActivations.raise(from, to, TINY, TINY).apply(from, to);
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (!model.fixedTemplates().get(component)) {
      int from = component * model.templateSize();
      int to = from + model.templateSize();
      ofTemplates.raise(from, to, TINY, TINY).apply(from, to);
    }
  }
}
