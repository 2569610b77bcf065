package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.core.Route;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Slack;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import java.util.List;

/**
 * The multiplicative updates under any β-divergence (Févotte and Idier), with missing cells. In the
 * model's data a missing cell is zero, and any other is at least {@link Elements#MODEL_FLOOR}.
 */
final class BetaUpdates implements Descent {
  /** Added above and below, so that a value which meets no cell stays as it is. */
  private static final float TINY = 1e-30f;

  private final Model model;
  private final Shape shape;
  private final Workers workers;
  private final Route route;
  private final Passes passes;
  private final Pass ofGains;
  private final Pass ofGradient;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final float[] activationGains;
  private final float[] activationDivisors;
  private final float[] templateGains;
  private final float[] templateDivisors;
  private final double[][] tails;
  private final RowStep multiplyRows;
  private final Workers.Task sumTails = (component, worker) -> sumTails(component);
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  BetaUpdates(
      Model model, Kernels kernels, double beta, Multiplier ofActivations, Multiplier ofTemplates) {
    this.model = model;
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;
    shape = model.shape();
    workers = kernels.workers();
    route = Route.of(kernels, shape);
    passes = route.passes(List.of(shape), workers);
    activationGains = new float[shape.activationsSize()];
    activationDivisors = new float[shape.activationsSize()];
    templateGains = new float[shape.templatesSize()];
    templateDivisors = new float[shape.templatesSize()];
    tails = new double[shape.components()][shape.lags()];
    multiplyRows = new RowStep(shape, workers, this::multiplyRow);
    // No slack, even at the floor: one faint result divided by another could be anything.
    Target gains = new Target(Slack.NONE, activationGains, activationDivisors);
    Target gradient = new Target(Slack.NONE, templateGains, templateDivisors);
    Data data = passes.hold(model.data());
    float[] w = model.templates();
    float[] h = model.activations();
    ofGains = Pass.of(data, Weighting.of(beta), true, new Term(w, h, gains, Target.NONE));
    ofGradient = Pass.of(data, Weighting.of(beta), false, new Term(w, h, Target.NONE, gradient));
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public double update() {
    model.forEachTemplate(workers, sumTails);
    double divergence =
        passes.alternate(ofGains, multiplyRows, model.hasFreeTemplates() ? ofGradient : null);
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
      float beyond = (float) (activationDivisors[i] * tail[end - i] / inside);
      activationGains[i] += beyond;
      activationDivisors[i] += beyond;
    }
    raise(activationGains, activationDivisors, from, to);
    ofActivations.apply(model.activations(), activationGains, activationDivisors, from, to);
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (!model.fixedTemplates().get(component)) {
      int from = component * model.templateSize();
      int to = from + model.templateSize();
      raise(templateGains, templateDivisors, from, to);
      ofTemplates.apply(model.templates(), templateGains, templateDivisors, from, to);
    }
  }

  private static void raise(float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      gains[i] += TINY;
      divisors[i] += TINY;
    }
  }
}
