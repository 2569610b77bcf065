package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** NMFD, and its sparse and single-hit variants: update H, update W, rescale. */
public final class NmfdSolver implements Solver {
  /** A loss that is summed in float32 is good to about this share of the data's size. */
  private static final double ROUNDING = 5e-8;

  private final Convergence convergence;
  private final Model model;

  private final Workers workers;
  private final Objective objective;
  private final MultiplicativeUpdates descent;
  private final @Nullable CrossPenalty cross;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final Workers.Task rescale = (component, worker) -> rescale(component);
  private final RowStep rescaleRows;

  /** What each row is multiplied by, to make up for its template's new scale. */
  private final float[] rowGains;

  private boolean sparse;
  private double sparsity;
  private int unpenalisedIterations;

  private @Nullable DoubleHitCut cut;
  private @Nullable Momentum momentum;

  /** Unless it is {@code measured}, the loss may lack the divergence. */
  public NmfdSolver(Model model, DataPasses dataPasses, Objective objective, boolean measured) {
    this.model = model;

    this.objective = objective;
    convergence = new Convergence(dataPasses, model.shape(), objective, ROUNDING);
    workers = dataPasses.kernels.workers();
    ofActivations = new Multiplier(model, false, objective, dataPasses.kernels);
    ofTemplates = new Multiplier(model, true, objective, dataPasses.kernels);
    descent =
        objective.masked() || objective.beta() == 2
            ? new BetaUpdates(model, dataPasses, objective, ofActivations, ofTemplates)
            : new KlUpdates(
                model,
                new KlTerm(model, ofActivations, ofTemplates, workers),
                measured,
                dataPasses);
    cross = objective.crossWeight() > 0 ? new CrossPenalty(model, dataPasses, objective) : null;
    if (cross != null) {
      ofActivations.slopes = cross.ofActivations;
      ofTemplates.slopes = cross.ofTemplates;
    }
    rowGains = new float[model.shape().components()];
    rescaleRows = new RowStep(model.shape(), workers, this::rescaleRow);
  }

  public static NmfdSolver plain(Model model, Kernels kernels) {
    return new NmfdSolver(model, DataPasses.of(model, kernels), Objective.KL, true);
  }

  /** Adds an L1 penalty on H after {@code warmUp} iterations. The rescale then leaves H alone. */
  public NmfdSolver sparse(double weight, int warmUp) {
    sparse = true;
    // The paper's tables were made with the weight added once per lag.
    sparsity = weight * model.shape().lags();
    unpenalisedIterations = warmUp;
    return this;
  }

  /** Cuts second onsets out of the templates, with the floor of {@link DoubleHitCut}. */
  public NmfdSolver singleHit(double floor) {
    cut = new DoubleHitCut(model.shape(), floor);
    return this;
  }

  /** Switches momentum on or off. Without it these are the papers' updates exactly. */
  public NmfdSolver accelerated(boolean accelerated) {
    momentum = accelerated ? new Momentum(model, workers) : null;
    ofActivations.damped = accelerated && objective.beta() < 2;
    ofTemplates.damped = ofActivations.damped;
    return this;
  }

  /** With momentum, also keeps the values above their {@link Floors}. */
  public NmfdSolver floored(DataPasses dataPasses) {
    if (momentum != null) {
      momentum.keepAbove(new Floors(model, dataPasses, objective.beta()));
    }
    return this;
  }

  @Override
  public Route route() {
    return descent.route;
  }

  @Override
  public boolean hasSettled(double[] loss, int done, double tolerance) {
    return done > unpenalisedIterations + Convergence.SHORTEST_WINDOW
        && convergence.hasSettled(loss, done, tolerance);
  }

  /** The cross penalty shrinks the model, so the last iteration is without it. */
  @Override
  public double[] solve(int iterations, double tolerance, DoubleConsumer progress) {
    if (cross == null || iterations == 0) {
      return Solver.super.solve(iterations, tolerance, progress);
    }
    double[] loss = Solver.super.solve(iterations - 1, tolerance, progress);
    loss = Arrays.copyOf(loss, loss.length + 1);
    ofActivations.slopes = null;
    ofTemplates.slopes = null;
    loss[loss.length - 1] = iterate(loss.length - 1);
    return loss;
  }

  @Override
  public double iterate(int index) {
    if (momentum != null) {
      momentum.carry();
    }
    float[] w = model.templates(), h = model.activations();
    double loss = ofActivations.penalty.value(w) + ofTemplates.penalty.value(w);
    loss += sparsity == 0 ? 0 : sparsity * Rows.sum(h, 0, h.length);
    loss += cross == null ? 0 : cross.find();
    ofActivations.sparsity = index < unpenalisedIterations ? 0 : (float) sparsity;
    ofActivations.penalty.weigh();
    loss += descent.update();
    Arrays.fill(rowGains, 1);
    model.forEachTemplate(workers, rescale);
    rescaleRows.run();
    if (momentum != null) {
      momentum.note(loss);
    }
    return loss;
  }

  private void rescale(int component) {
    if (model.fixedTemplates().get(component)) {
      return;
    }
    if (cut != null) {
      cut.apply(model.templates(), component);
    }
    // Under a fixed row the template has to carry the level itself, and two penalties set their
    // own.
    if (model.isFree(component) && (sparse || objective.holdsScale() || !objective.isPenalised())) {
      float peak = model.normaliseTemplate(component);
      rowGains[component] = sparse ? 1 : peak;
    }
  }

  private double rescaleRow(int component, int from, int to) {
    if (rowGains[component] != 1) {
      Rows.scaleAboveFloor(model.activations(), from, to, rowGains[component]);
    }
    return 0;
  }
}
