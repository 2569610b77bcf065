package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Slack;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Weighting;

/**
 * Lee and Seung's updates at β = 2 with one lag and no missing cell. Their denominators come from K
 * x K products, so the model is never made, and the data meets only two products.
 */
final class EuclideanUpdates extends Descent {
  private final Pass ofGains;
  private final Pass ofGradient;
  private final Convolver overBins;
  private final Convolver overFrames;
  private final float[] gram;

  /** H · (WᵀWH − 2WᵀX), whose sum with the data's energy is the squared error. */
  private final float[] terms;

  private final double energy;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final RowStep multiplyRows;
  private final RowStep sumTerms;
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);

  EuclideanUpdates(Model model, Kernels kernels, Multiplier ofActivations, Multiplier ofTemplates) {
    super(model, kernels);
    this.ofActivations = ofActivations;
    this.ofTemplates = ofTemplates;

    int components = shape.components();
    overBins = kernels.convolver(new Shape(components, shape.bins(), components, 1));
    overFrames = kernels.convolver(new Shape(components, shape.frames(), components, 1));
    gram = new float[components * components];
    terms = new float[shape.activationsSize()];
    double sum = 0;
    for (float value : model.data()) {
      sum += (double) value * value;
    }
    energy = sum;
    multiplyRows = new RowStep(shape, workers, this::multiplyRow);
    sumTerms = new RowStep(shape, workers, (row, from, to) -> Rows.sum(terms, from, to));
    ofGains = pass(Weighting.DATA, false, new Target(Slack.NONE, ofActivations.gains), Target.NONE);
    ofGradient =
        pass(Weighting.DATA, false, Target.NONE, new Target(Slack.NONE, ofTemplates.gains));
  }

  @Override
  double update() {
    float[] w = model.templates();
    float[] h = model.activations();
    overBins.gradient(w, w, gram);
    overFrames.convolve(gram, h, ofActivations.divisors);
    alternate(ofGains, multiplyRows, ofGradient);
    if (model.hasFreeTemplates()) {
      overFrames.gradient(h, h, gram);
      overBins.convolve(gram, w, ofTemplates.divisors);
      model.forEachTemplate(workers, multiplyTemplate);
    }
    return Math.max(0, energy + sumTerms.run().sum()) / 2;
  }

  private double multiplyRow(int component, int from, int to) {
    float[] h = model.activations(), gains = ofActivations.gains, divisors = ofActivations.divisors;
    for (int i = from; i < to; i++) {
      terms[i] = h[i] * (divisors[i] - 2 * gains[i]);
    }
    if (!model.fixedActivations().get(component)) {
      ofActivations.raise(from, to, 0, Float.MIN_NORMAL).apply(from, to);
    }
    return 0;
  }

  private void multiplyTemplate(int component) {
    if (!model.fixedTemplates().get(component)) {
      int from = component * shape.bins();
      int to = from + shape.bins();
      ofTemplates.raise(from, to, 0, Float.MIN_NORMAL).apply(from, to);
    }
  }
}
