package io.drumfactor.nmf.solver;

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
import java.util.function.DoubleConsumer;

/**
 * Least squares at one lag, by hierarchical alternating least squares with extrapolation (Ang and
 * Gillis, 2019). Each factor is updated against the other as that was carried on beyond its last
 * update. Its loss is the lowest so far, after the iteration, and it ends on the factors with that.
 * Missing cells are filled from the model in each pass.
 */
public final class HalsSolver implements Solver {
  /**
   * The step grows while the loss falls, up to a ceiling. A rise brings that down, and slows the
   * growth.
   */
  private static final float FIRST_STEP = 0.5f;

  private static final float FIRST_GROWTH = 1.05f;
  private static final float GROWTH = 1.02f;
  private static final float CEILING_GROWTH = 1.01f;
  private static final float SHRINKAGE = 1.5f;

  /** The loss from the K x K products is good to about this share of the data's energy. */
  private static final double ROUNDING = 2e-7;

  /** After so many changes in a row that were no greater, it is summed cell by cell. */
  private static final int MOST_UNJUDGED = 2;

  /** That is not needed while the rounding is under this share of the tolerance. */
  private static final double NEGLIGIBLE = 0.05;

  /**
   * Under this share of the energy, the last loss is summed in that way too, to keep its digits.
   */
  private static final double CLOSE = 1e-4;

  private final Model model;
  private final DataPasses dataPasses;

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
  private final boolean masked;
  private Model best;

  /** With missing cells the loss is known only for the factors that an iteration began with. */
  private Model began;

  private final Convergence convergence;
  private final SquaredError squaredError;
  private double lowest = Double.POSITIVE_INFINITY;
  private double last = Double.POSITIVE_INFINITY;
  private float step = FIRST_STEP;
  private float ceiling = 1;
  private float growth = FIRST_GROWTH;
  private int unjudged;
  private boolean exact;
  private double tolerance;

  public HalsSolver(Model model, DataPasses dataPasses, Objective objective) {
    this.model = model;
    this.dataPasses = dataPasses;

    energy = dataPasses.energy();
    Shape shape = model.shape();
    int components = shape.components();
    float[] w = model.templates(), h = model.activations();
    onTemplates = new FactorPenalty(model, objective, true);
    onActivations = new FactorPenalty(model, objective, false);
    templates =
        new Sweeps(w, model.fixedTemplates(), onTemplates, model.data().length, dataPasses.kernels);
    activations =
        new Sweeps(
            h, model.fixedActivations(), onActivations, model.data().length, dataPasses.kernels);
    Term gains = new Term(w, h, new Target(ErrorBound.NONE, activations.gains), Target.NONE);
    Term gradient = new Term(w, h, Target.NONE, new Target(ErrorBound.NONE, templates.gains));
    masked = objective.masked();
    Weighting weighting = masked ? Weighting.filled(true) : Weighting.DATA;
    ofGains = Pass.of(dataPasses.data, weighting, masked, gains);
    ofGradient = Pass.of(dataPasses.data, weighting, false, gradient);
    overBins = dataPasses.kernels.convolver(new Shape(components, shape.bins(), components, 1));
    // One for each array, as a convolver allocates when it is given another.
    overSwept = dataPasses.kernels.convolver(new Shape(components, shape.bins(), components, 1));
    overFrames = dataPasses.kernels.convolver(new Shape(components, shape.frames(), components, 1));
    templateGram = new float[components * components];
    activationGram = new float[components * components];
    best = new Model(shape, model.data(), w.clone(), h.clone());
    began = masked ? new Model(shape, model.data(), w.clone(), h.clone()) : best;
    convergence = new Convergence(dataPasses, shape, objective, 0);
    squaredError =
        new SquaredError(new Model(shape, model.data(), templates.swept, h), dataPasses, energy);
  }

  @Override
  public double iterate(int index) {
    float[] w = model.templates(), h = model.activations();
    // The first change is that from the start, which says nothing of where the fit is going.
    float carried = index == 0 ? 0 : step;
    double before = 0;
    if (masked) {
      copy(w, h, began);
      before = penalties(w);
    }
    overBins.gradient(w, w, templateGram);
    activations.prepare(templateGram, carried, index);
    before +=
        dataPasses.passes.alternate(
            ofGains, activations, model.hasFreeTemplates() ? ofGradient : null);
    overFrames.gradient(h, h, activationGram);
    if (model.hasFreeTemplates()) {
      templates.prepare(activationGram, carried, index);
      templates.run();
    }
    double loss = masked ? before : lossAfter();
    if (loss < lowest && masked) {
      Model spare = best;
      best = began;
      began = spare;
    } else if (loss < lowest) {
      copy(templates.swept, h, best);
    }
    lowest = Math.min(lowest, loss);
    boolean stands = loss <= last;
    last = loss;
    if (!stands) {
      templates.dropStep();
      activations.dropStep();
      growth = GROWTH;
    }
    ceiling = stands ? Math.min(1, CEILING_GROWTH * ceiling) : step;
    step = stands ? Math.min(ceiling, growth * step) : step / SHRINKAGE;
    return lowest;
  }

  private double lossAfter() {
    double loss = loss(templates.swept);
    unjudged = Math.abs(loss - last) <= ROUNDING * energy ? unjudged + 1 : 0;
    boolean matters = ROUNDING * energy > NEGLIGIBLE * tolerance * loss;
    if (!exact && matters && (unjudged >= MOST_UNJUDGED || loss <= ROUNDING * energy)) {
      exact = true;
      // What was taken for the lowest may have been mere rounding.
      lowest = Double.POSITIVE_INFINITY;
      last = lowest;
      return loss(templates.swept);
    }
    return loss;
  }

  /** Of these templates with the model's activations, from the products at hand. */
  private double loss(float[] w) {
    if (exact) {
      return squaredError.find() / 2 + penalties(w);
    }
    overSwept.gradient(w, w, templateGram);
    float[] h = model.activations();
    double overlap =
        model.hasFreeTemplates()
            ? Rows.dot(w, 0, templates.gains, 0, w.length)
            : Rows.dot(h, 0, activations.gains, 0, h.length);
    double squares =
        energy - 2 * overlap + Rows.dot(templateGram, 0, activationGram, 0, templateGram.length);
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
  public boolean hasSettled(double[] loss, int done, double tolerance) {
    return convergence.hasSettled(loss, done, tolerance);
  }

  @Override
  public double[] solve(int iterations, double tolerance, DoubleConsumer progress) {
    this.tolerance = tolerance;
    double[] loss = Solver.super.solve(iterations, tolerance, progress);
    copy(best.templates(), best.activations(), model);
    if (loss.length > 0 && !exact && !masked && lowest < CLOSE * energy) {
      System.arraycopy(best.templates(), 0, templates.swept, 0, templates.swept.length);
      loss[loss.length - 1] = squaredError.find() / 2 + penalties(model.templates());
    }
    return loss;
  }
}
