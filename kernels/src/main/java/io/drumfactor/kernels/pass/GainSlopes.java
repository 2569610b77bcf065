package io.drumfactor.kernels.pass;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;

/**
 * The divergence's slope in a gain on each component: Σ (1 − R) Y_k. As Σ R Y_k = ⟨W_k, gradient of
 * R⟩, it takes one gradient pass.
 */
public final class GainSlopes {
  private final Shape shape;
  private final Passes passes;
  private final Workers workers;
  private final Target gradient;
  private final LagSums lagSums;
  private final float[] slopes;
  private final Workers.Task weigh = (component, worker) -> weigh(component);
  private float[] templates = {};

  public GainSlopes(Shape shape, Passes passes, Workers workers) {
    this.shape = shape;
    this.passes = passes;
    this.workers = workers;
    slopes = new float[shape.components()];
    LagSums sums = new LagSums(shape, workers);
    lagSums = sums;
    // Each result is taken from its lag's sum, so it need only be good beside that.
    ErrorBound slack = (component, index) -> sums.of(component)[index % shape.lags()];
    gradient = new Target(slack, new float[shape.templatesSize()]);
  }

  /** What {@link #find} takes. */
  public Pass pass(Data data, float[] templates, float[] activations) {
    return Pass.of(
        data, Weighting.RATIO, false, new Term(templates, activations, Target.NONE, gradient));
  }

  /** The next call overwrites the result. */
  public float[] find(Pass pass) {
    templates = pass.terms()[0].templates();
    lagSums.find(pass.terms()[0].activations());
    passes.run(pass);
    Passes.share(workers, templates.length, shape.components(), weigh);
    return slopes;
  }

  private void weigh(int component) {
    int lags = shape.lags();
    float[] ofOnes = lagSums.of(component);
    float[] ofRatio = gradient.sides()[0];
    double slope = 0;
    for (int bin = 0; bin < shape.bins(); bin++) {
      int row = (component * shape.bins() + bin) * lags;
      for (int lag = 0; lag < lags; lag++) {
        slope += templates[row + lag] * (ofOnes[lag] - ofRatio[row + lag]);
      }
    }
    slopes[component] = (float) slope;
  }
}
