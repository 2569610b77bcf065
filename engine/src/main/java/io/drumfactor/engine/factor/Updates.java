package io.drumfactor.engine.factor;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import java.util.Arrays;

/**
 * The multiplicative KL updates of W and H (Schmidt and Mørup), from which every method is made.
 */
public final class Updates {
  /** Below this many values, a step over the components is quicker on one thread. */
  private static final int WORTH_SHARING = 20_000;

  private final Model model;
  private final Shape shape;
  private final Kernels kernels;
  private final Convolver convolver;
  private final float[] activationGains;
  private final float[] activationDivisors;
  private final float[] templateGains;
  private final float[] templateDivisors;
  private final double[][] envelopes;
  private final double[] masses;
  private final Workers.Task completeGains = (component, worker) -> completeGains(component);
  private final Workers.Task multiplyActivations =
      (component, worker) -> multiplyActivations(component);
  private final Workers.Task multiplyTemplate = (component, worker) -> multiplyTemplate(component);
  private float penalty;

  public Updates(Model model, Kernels kernels) {
    this.model = model;
    this.kernels = kernels;
    shape = model.shape();
    convolver = kernels.convolver(shape);
    activationGains = new float[shape.activationsSize()];
    activationDivisors = new float[shape.activationsSize()];
    templateGains = new float[shape.templatesSize()];
    templateDivisors = new float[shape.templatesSize()];
    envelopes = new double[shape.components()][shape.lags()];
    masses = new double[shape.components()];
  }

  public Backend backend() {
    return convolver.backend();
  }

  /** Runs a step for each component, on several threads where the factors are large enough. */
  public void forEachComponent(Workers.Task step) {
    if (shape.templatesSize() + shape.activationsSize() >= WORTH_SHARING) {
      kernels.workers().run(shape.components(), step);
    } else {
      for (int component = 0; component < shape.components(); component++) {
        step.run(component, 0);
      }
    }
  }

  /** Updates H under an L1 penalty, and returns the divergence before. */
  public double updateActivations(float penalty) {
    double divergence = correlate();
    this.penalty = penalty;
    forEachComponent(multiplyActivations);
    return divergence;
  }

  /** Updates W, and leaves its scale as it comes. */
  public void updateTemplates() {
    convolver.gradientOfRatio(model.data(), model.templates(), model.activations(), templateGains);
    forEachComponent(multiplyTemplate);
  }

  /** This model's part of Y, where several models share one ratio. */
  void convolve(float[] part) {
    convolver.convolve(model.templates(), model.activations(), part);
  }

  /** Updates H, and W if {@code templatesToo}, from that shared ratio. */
  void updateFrom(float[] ratio, boolean templatesToo) {
    convolver.transpose(model.templates(), ratio, activationGains);
    if (templatesToo) {
      convolver.gradient(ratio, model.activations(), templateGains);
    }
    for (int component = 0; component < shape.components(); component++) {
      completeGains(component);
      if (templatesToo) {
        multiplyTemplate(component);
      }
      scaleActivations(component);
    }
  }

  /** Finds {@link #gains} and {@link #mass}, whose difference is the divergence's gradient in H. */
  double findGains() {
    double divergence = correlate();
    forEachComponent(completeGains);
    return divergence;
  }

  /** The divergence's slope in a gain on each component. */
  void gainGradient(float[] into) {
    convolver.gainGradient(model.data(), model.templates(), model.activations(), into);
  }

  /** The transposed convolution of the ratio, which counts as 1 past the last frame. */
  float[] gains() {
    return activationGains;
  }

  /** The sum of one template. */
  double mass(int component) {
    return masses[component];
  }

  private double correlate() {
    return convolver.transposeRatioWithDivergence(
        model.data(), model.templates(), model.activations(), activationGains);
  }

  /**
   * Adds the lags that reach past the end. Subtracting 1 from the ratio instead would lose it near
   * 0.
   */
  private void completeGains(int component) {
    double[] envelope = envelopes[component];
    model.envelope(component, envelope);
    double beyond = 0;
    for (int lag = shape.lags() - 1; lag > 0; lag--) {
      beyond += envelope[lag];
      if (lag <= shape.frames()) {
        activationGains[(component + 1) * shape.frames() - lag] += (float) beyond;
      }
    }
    masses[component] = beyond + envelope[0];
  }

  private void multiplyActivations(int component) {
    if (model.fixedActivations().get(component)) {
      return;
    }
    completeGains(component);
    scaleActivations(component);
  }

  private void scaleActivations(int component) {
    int from = component * shape.frames();
    int to = from + shape.frames();
    Arrays.fill(activationDivisors, from, to, (float) masses[component] + penalty);
    kernels.multiplyAndFloor(model.activations(), activationGains, activationDivisors, from, to);
  }

  private void multiplyTemplate(int component) {
    if (model.fixedTemplates().get(component)) {
      return;
    }
    int from = component * model.templateSize();
    int row = component * shape.frames();
    // Lag τ meets the first T - τ activations. Summing upwards avoids a cancelling subtraction.
    double sum =
        Rows.sum(model.activations(), row, row + Math.max(0, shape.frames() - shape.lags()));
    for (int lag = shape.lags() - 1; lag >= 0; lag--) {
      sum += lag < shape.frames() ? model.activations()[row + shape.frames() - 1 - lag] : 0;
      templateDivisors[from + lag] = Math.max((float) sum, Kernels.FLOOR);
    }
    for (int filled = shape.lags(); filled < model.templateSize(); filled *= 2) {
      System.arraycopy(
          templateDivisors,
          from,
          templateDivisors,
          from + filled,
          Math.min(filled, model.templateSize() - filled));
    }
    kernels.multiplyAndFloor(
        model.templates(), templateGains, templateDivisors, from, from + model.templateSize());
  }
}
