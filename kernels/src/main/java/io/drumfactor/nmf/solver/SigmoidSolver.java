package io.drumfactor.nmf.solver;

import static io.drumfactor.nmf.model.Logits.logit;
import static io.drumfactor.nmf.model.Logits.sigmoid;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.GainSlopes;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Sigmoidal NMFD: equations 9 to 14 of its paper, in their order. */
public final class SigmoidSolver implements Solver {
  private static final double AMPLITUDE_RATE = 0.02;

  private final Model model;
  private final Kernels kernels;
  private final KlUpdates updates;
  private final SigmoidSchedule schedule;
  private final RandomGenerator random;
  private final Pass ofGains;
  private final GainSlopes slopes;
  private final Pass ofSlopes;
  private final float[] logits;
  private final float[] amplitudes;

  /** σ(G). */
  private final float[] saturated;

  private final float[] bumps;
  private final float[] logitGradient;
  private final double[] amplitudeGradient;
  private final double[] alphas;
  private final RowStep negatedLeast;
  private final RowStep most;
  private final RowStep penalties;
  private final RowStep steepest;
  private final RowStep descend;
  private final RowStep activate;
  private final Workers.Task normalise = (component, worker) -> normalise(component);
  private double gamma;
  private float rate;

  /** Sets the model's free activations from the logits, which are then updated in place. */
  public SigmoidSolver(
      Model model,
      Logits start,
      SigmoidSchedule schedule,
      RandomGenerator random,
      DataPasses dataPasses) {
    this.model = model;
    kernels = dataPasses.kernels;
    this.schedule = schedule;
    this.random = random;
    Shape shape = model.shape();
    Workers workers = kernels.workers();
    KlTerm term = new KlTerm(model, kernels);
    updates = new KlUpdates(model, term, true, dataPasses);
    // The gradient in H is a gain less the template's sum, so the gain need only be good beside
    // that.
    Target gains = new Target((component, index) -> (float) term.mass(component), term.gains);
    ofGains = updates.pass(Weighting.RATIO, true, gains, Target.NONE);
    slopes = new GainSlopes(shape, updates.passes, workers);
    ofSlopes = slopes.pass(updates.data, model.templates(), model.activations());
    logits = start.activations();
    amplitudes = start.amplitudes();
    saturated = new float[logits.length];
    bumps = new float[logits.length];
    logitGradient = new float[logits.length];
    amplitudeGradient = new double[amplitudes.length];

    alphas = new double[amplitudes.length];
    negatedLeast = new RowStep(shape, workers, (row, from, to) -> -Rows.min(logits, from, to));
    most = new RowStep(shape, workers, (row, from, to) -> Rows.max(logits, from, to));
    penalties = new RowStep(shape, workers, this::penalty);
    steepest = new RowStep(shape, workers, this::findSlopes);
    descend = new RowStep(shape, workers, this::descend);
    activate = new RowStep(shape, workers, this::activate);
    kernels.sigmoid(logits, saturated, 0, logits.length);
    activate.run();
  }

  @Override
  public Route route() {
    return updates.route;
  }

  @Override
  public Logits logits() {
    return new Logits(logits, amplitudes);
  }

  @Override
  public double iterate(int index) {
    for (int component = 0; component < alphas.length; component++) {
      alphas[component] = schedule.alpha(index, random);
    }
    double loss = findLogitGradient(schedule.gamma(index));
    rate = (float) schedule.rate(index);
    descend.run();
    updates.updateTemplates();
    model.forEachTemplate(kernels.workers(), normalise);
    updateAmplitudes();
    return loss;
  }

  /** Equations 10 and 11, with one α for all rows. */
  float[] logitGradient(double gamma, double alpha) {
    Arrays.fill(alphas, alpha);
    findLogitGradient(gamma);
    return logitGradient;
  }

  /** Returns the objective. */
  private double findLogitGradient(double gamma) {
    this.gamma = gamma;
    updates.term.sumTemplates();
    double divergence = updates.passes.run(ofGains);
    negatedLeast.run();
    most.run();
    penalties.run();
    steepest.run();
    return divergence + penalties.sum();
  }

  private double descend(int component, int from, int to) {
    if (!model.fixedActivations().get(component)) {
      float largest = Math.max((float) steepest.max(component), 1e-30f);
      subtract(logits, logitGradient, from, to, rate / (schedule.normalised() ? largest : 1));
      kernels.sigmoid(logits, saturated, from, to);
    }
    return activate(component, from, to);
  }

  private static void subtract(float[] values, float[] gradient, int from, int to, float step) {
    for (int i = from; i < to; i++) {
      values[i] -= step * gradient[i];
    }
  }

  private double penalty(int component, int from, int to) {
    findBumps(from, to, centre(component, SigmoidSchedule.MIDDLE_ALPHA));
    return Rows.sum(bumps, from, to);
  }

  /** Returns the greatest magnitude among them. */
  private double findSlopes(int component, int from, int to) {
    float centre = centre(component, alphas[component]);
    if (alphas[component] != SigmoidSchedule.MIDDLE_ALPHA) {
      findBumps(from, to, centre);
    }
    updates.term.completeGains(component, from, to);
    combine(from, to, (float) updates.term.mass(component), (float) gamma, centre);
    return Rows.peak(logitGradient, from, to);
  }

  private void combine(int from, int to, float mass, float gamma, float centre) {
    float[] gains = updates.term.gains;
    float[] activations = model.activations();
    for (int i = from; i < to; i++) {
      // Equation 11 as printed, which is the derivative of twice the penalty.
      logitGradient[i] =
          (mass - gains[i]) * activations[i] * (1 - saturated[i])
              - gamma * (logits[i] - centre) * bumps[i];
    }
  }

  /** Equation 6. The clamp keeps it finite where a whole row has saturated. */
  private float centre(int component, double alpha) {
    double low = -negatedLeast.max(component);
    double high = most.max(component);
    return (float) Math.clamp(logit(alpha * sigmoid(high) + (1 - alpha) * sigmoid(low)), low, high);
  }

  /** The terms of equation 5. */
  private void findBumps(int from, int to, float centre) {
    for (int i = from; i < to; i++) {
      float distance = logits[i] - centre;
      bumps[i] = -0.25f * distance * distance;
    }
    kernels.exp(bumps, bumps, from, to);
  }

  private double activate(int component, int from, int to) {
    if (!model.fixedActivations().get(component)) {
      System.arraycopy(saturated, from, model.activations(), from, to - from);
      Rows.scaleAboveFloor(model.activations(), from, to, (float) sigmoid(amplitudes[component]));
    }
    return 0;
  }

  private void normalise(int component) {
    // Under a fixed row the template has to carry the level itself.
    if (model.isFree(component)) {
      model.normaliseTemplate(component);
    }
  }

  private void updateAmplitudes() {
    double[] gradient = amplitudeGradient();
    double largest = 1e-30;
    for (int component = 0; component < gradient.length; component++) {
      largest =
          model.fixedActivations().get(component)
              ? largest
              : Math.max(largest, Math.abs(gradient[component]));
    }
    double step = AMPLITUDE_RATE / (schedule.normalised() ? largest : 1);
    for (int component = 0; component < gradient.length; component++) {
      if (!model.fixedActivations().get(component)) {
        amplitudes[component] -= (float) (step * gradient[component]);
      }
    }
    activate.run();
  }

  /** Equation 14. Y is linear in σ(a), so this is the slope in each component's gain. */
  double[] amplitudeGradient() {
    float[] gainGradient = slopes.find(ofSlopes);
    for (int component = 0; component < amplitudes.length; component++) {
      amplitudeGradient[component] = sigmoid(-amplitudes[component]) * gainGradient[component];
    }
    return amplitudeGradient;
  }
}
