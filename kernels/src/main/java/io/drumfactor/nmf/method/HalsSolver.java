package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Residuals;
import java.util.function.DoubleConsumer;

/**
 * Least squares at one lag, by hierarchical alternating least squares with extrapolation (Ang and
 * Gillis, 2019). Each factor is updated against the other as that was carried on beyond its last
 * update. Its loss is the lowest so far, after the iteration, and it ends on the factors with that.
 */
final class HalsSolver implements Solver {
  /** Sweeps may cost this share of the product that they follow, within these bounds. */
  private static final double SWEEP_SHARE = 0.25;

  private static final int FEWEST_SWEEPS = 3;
  private static final int MOST_SWEEPS = 6;

  /** The step grows while the loss falls, up to a ceiling that a rise brings down. */
  private static final float FIRST_STEP = 0.5f;

  private static final float GROWTH = 1.05f;
  private static final float CEILING_GROWTH = 1.01f;
  private static final float SHRINKAGE = 1.5f;

  /** The loss rises even with this step only where it is no more than rounding. */
  private static final float LEAST_STEP = 0.01f;

  /** Under this share of the data's energy, the loss is too rough to judge a step by. */
  private static final double ROUGH = 2e-7;

  /** Under this share, the last loss is summed cell by cell, so that it keeps its digits. */
  private static final double CLOSE = 1e-4;

  /** A rough fit goes on for so many iterations, at the first step. */
  private static final int UNJUDGED = 60;

  private final Model model;
  private final DataPasses dataPasses;
  private final double tolerance;
  private final double energy;
  private final FactorPenalty onTemplates;
  private final FactorPenalty onActivations;
  private final Sweeps templates;
  private final Sweeps activations;
  private final Pass ofGains;
  private final Pass ofGradient;
  private final Convolver overBins;
  private final Convolver overSwept;
  private final Convolver overFrames;
  private final float[] templateGram;
  private final float[] activationGram;
  private final Model best;
  private double lowest = Double.POSITIVE_INFINITY;
  private double last = Double.POSITIVE_INFINITY;
  private float step = FIRST_STEP;
  private float ceiling = 1;
  private int unjudged;

  /** The iterations in a row that left the loss as it was. */
  private int steady;

  HalsSolver(Model model, DataPasses dataPasses, Objective objective, double tolerance) {
    this.model = model;
    this.dataPasses = dataPasses;
    this.tolerance = tolerance;
    energy = dataPasses.energy();
    Shape shape = model.shape();
    int components = shape.components();
    float[] w = model.templates(), h = model.activations();
    onTemplates = new FactorPenalty(model, objective, true);
    onActivations = new FactorPenalty(model, objective, false);
    templates = new Sweeps(w, model.fixedTemplates(), onTemplates, sweeps(w), dataPasses.kernels);
    activations =
        new Sweeps(h, model.fixedActivations(), onActivations, sweeps(h), dataPasses.kernels);
    Term gains = new Term(w, h, new Target(ErrorBound.NONE, activations.gains), Target.NONE);
    Term gradient = new Term(w, h, Target.NONE, new Target(ErrorBound.NONE, templates.gains));
    ofGains = Pass.of(dataPasses.data, Weighting.DATA, false, gains);
    ofGradient = Pass.of(dataPasses.data, Weighting.DATA, false, gradient);
    overBins = dataPasses.kernels.convolver(new Shape(components, shape.bins(), components, 1));
    // One for each array, as a convolver allocates when it is given another.
    overSwept = dataPasses.kernels.convolver(new Shape(components, shape.bins(), components, 1));
    overFrames = dataPasses.kernels.convolver(new Shape(components, shape.frames(), components, 1));
    templateGram = new float[components * components];
    activationGram = new float[components * components];
    best = new Model(shape, model.data(), w.clone(), h.clone());
  }

  private int sweeps(float[] factor) {
    return Math.clamp(
        Math.round(SWEEP_SHARE * model.data().length / factor.length), FEWEST_SWEEPS, MOST_SWEEPS);
  }

  @Override
  public double iterate(int index) {
    float[] w = model.templates(), h = model.activations();
    // The first change is that from the start, which says nothing of where the fit is going.
    // Nor is it safe to go on unjudged for long.
    float carried = index == 0 || unjudged > UNJUDGED ? 0 : step;
    overBins.gradient(w, w, templateGram);
    activations.prepare(templateGram, carried);
    dataPasses.passes.alternate(ofGains, activations, ofGradient);
    overFrames.gradient(h, h, activationGram);
    templates.prepare(activationGram, carried);
    templates.run();
    double loss = loss(templates.swept);
    boolean rough = loss <= ROUGH * energy;
    unjudged += rough ? 1 : 0;
    if (loss < lowest || rough) {
      lowest = Math.min(lowest, loss);
      copy(templates.swept, h, best);
    }
    boolean stands = loss <= last || rough;
    steady = loss == last && !rough ? steady + 1 : 0;
    last = loss;
    if (!stands) {
      templates.dropStep();
      activations.dropStep();
    }
    ceiling = stands ? Math.min(1, CEILING_GROWTH * ceiling) : step;
    step = rough ? FIRST_STEP : stands ? Math.min(ceiling, GROWTH * step) : step / SHRINKAGE;
    return lowest;
  }

  /** Of these templates with the model's activations, from the products at hand. */
  private double loss(float[] w) {
    overSwept.gradient(w, w, templateGram);
    double squares =
        energy
            - 2 * Rows.dot(w, 0, templates.gains, 0, w.length)
            + Rows.dot(templateGram, 0, activationGram, 0, templateGram.length);
    return Math.max(0, squares) / 2 + penalties(w);
  }

  private double penalties(float[] w) {
    return onTemplates.value(w) + onActivations.value(w);
  }

  private static void copy(float[] templates, float[] activations, Model into) {
    System.arraycopy(templates, 0, into.templates(), 0, templates.length);
    System.arraycopy(activations, 0, into.activations(), 0, activations.length);
  }

  @Override
  public Route route() {
    return dataPasses.route;
  }

  @Override
  public boolean hasSettled(double[] loss, int done) {
    // A run of dropped steps is no sign of an end, so only the iterations that gained count.
    int gains = 0, first = done - 1;
    for (; first > 0 && gains < SETTLING; first--) {
      gains += loss[first] < loss[first - 1] ? 1 : 0;
    }
    boolean slow = gains == SETTLING && loss[first] - lowest <= tolerance * lowest;
    boolean ended = unjudged > 0 ? unjudged >= UNJUDGED : slow;
    return tolerance > 0 && (ended || step < LEAST_STEP || steady >= SETTLING);
  }

  @Override
  public double[] solve(int iterations, DoubleConsumer progress) {
    double[] loss = Solver.super.solve(iterations, progress);
    copy(best.templates(), best.activations(), model);
    if (loss.length > 0 && lowest < CLOSE * energy && dataPasses.matrix.sparse() == null) {
      double relative = Residuals.of(model, dataPasses.kernels).relative();
      loss[loss.length - 1] = relative * relative * energy / 2 + penalties(model.templates());
    }
    return loss;
  }
}
