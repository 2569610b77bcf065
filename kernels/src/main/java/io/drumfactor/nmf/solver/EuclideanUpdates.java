package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.core.Route;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Convolver;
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
 * Lee and Seung's updates at β = 2 with one lag and no missing cell. Their denominators come from K
 * x K products, so the model is never made, and the data meets only two products.
 */
final class EuclideanUpdates implements Descent {
  private final Model model;
  private final Shape shape;
  private final Route route;
  private final Passes passes;
  private final Workers workers;
  private final Pass ofGains;
  private final Pass ofGradient;
  private final Convolver overBins;
  private final Convolver overFrames;
  private final float[] gram;
  private final float[] activationGains;
  private final float[] activationDivisors;
  private final float[] templateGains;
  private final float[] templateDivisors;

  /** H · (WᵀWH − 2WᵀX), whose sum with the data's energy is the squared error. */
  private final float[] terms;

  private final double energy;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final RowStep multiplyRows;
  private final RowStep sumTerms;
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  EuclideanUpdates(Model model, Kernels kernels, Multiplier ofActivations, Multiplier ofTemplates) {
    this.model = model;
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;
    workers = kernels.workers();
    shape = model.shape();
    int components = shape.components();
    route = Route.of(kernels, shape);
    passes = route.passes(List.of(shape), workers);
    overBins = kernels.convolver(new Shape(components, shape.bins(), components, 1));
    overFrames = kernels.convolver(new Shape(components, shape.frames(), components, 1));
    gram = new float[components * components];
    activationGains = new float[shape.activationsSize()];
    activationDivisors = new float[shape.activationsSize()];
    templateGains = new float[shape.templatesSize()];
    templateDivisors = new float[shape.templatesSize()];
    terms = new float[shape.activationsSize()];
    double sum = 0;
    for (float value : model.data()) {
      sum += (double) value * value;
    }
    energy = sum;
    multiplyRows = new RowStep(shape, workers, this::multiplyRow);
    sumTerms = new RowStep(shape, workers, (row, from, to) -> Rows.sum(terms, from, to));
    Data data = passes.hold(model.data());
    float[] w = model.templates();
    float[] h = model.activations();
    Target gains = new Target(Slack.NONE, activationGains);
    Target gradient = new Target(Slack.NONE, templateGains);
    ofGains = Pass.of(data, Weighting.DATA, false, new Term(w, h, gains, Target.NONE));
    ofGradient = Pass.of(data, Weighting.DATA, false, new Term(w, h, Target.NONE, gradient));
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public double update() {
    float[] w = model.templates();
    float[] h = model.activations();
    overBins.gradient(w, w, gram);
    overFrames.convolve(gram, h, activationDivisors);
    passes.alternate(ofGains, multiplyRows, model.hasFreeTemplates() ? ofGradient : null);
    if (model.hasFreeTemplates()) {
      overFrames.gradient(h, h, gram);
      overBins.convolve(gram, w, templateDivisors);
      model.forEachTemplate(workers, multiplyTemplate);
    }
    return Math.max(0, energy + sumTerms.run().sum()) / 2;
  }

  private double multiplyRow(int component, int from, int to) {
    float[] h = model.activations();
    for (int i = from; i < to; i++) {
      terms[i] = h[i] * (activationDivisors[i] - 2 * activationGains[i]);
    }
    if (!model.fixedActivations().get(component)) {
      multiply(ofActivations, h, activationGains, activationDivisors, from, to);
    }
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (!model.fixedTemplates().get(component)) {
      int from = component * shape.bins();
      multiply(
          ofTemplates,
          model.templates(),
          templateGains,
          templateDivisors,
          from,
          from + shape.bins());
    }
  }

  private static void multiply(
      Multiplier multiplier, float[] values, float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      divisors[i] += Float.MIN_NORMAL;
    }
    multiplier.apply(values, gains, divisors, from, to);
  }
}
