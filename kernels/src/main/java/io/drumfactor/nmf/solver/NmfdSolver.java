package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.core.Route;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.RowStep;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** NMFD, and its sparse and single-hit variants: update H, update W, rescale. */
public final class NmfdSolver implements Solver {
  /** The loss has settled when it has hardly moved over this many iterations. */
  private static final int SETTLING = 10;

  private final Model model;
  private final Workers workers;
  private final Objective objective;
  private final Descent descent;
  private final Multiplier ofActivations;
  private final Multiplier ofTemplates;
  private final Workers.Task rescale = (component, worker) -> rescale(component);
  private final RowStep rescaleRows;

  /** What each row is multiplied by, to make up for its template's new scale. */
  private final float[] rowGains;

  private boolean sparse;
  private double sparsity;
  private int unpenalisedIterations;
  private double tolerance;
  private @Nullable DoubleHitCut cut;
  private @Nullable Momentum momentum;

  /** Unless it is {@code measured}, the loss may lack the divergence. */
  public NmfdSolver(Model model, Kernels kernels, Objective objective, boolean measured) {
    this.model = model;
    this.objective = objective;
    workers = kernels.workers();

    ofActivations = objective.multiplier(model.activations(), objective.onActivations(), kernels);
    ofTemplates = objective.multiplier(model.templates(), objective.onTemplates(), kernels);
    if (objective.masked()) {
      descent = new BetaUpdates(model, kernels, objective.beta(), ofActivations, ofTemplates);
    } else if (objective.beta() == 2) {
      descent = new EuclideanUpdates(model, kernels, ofActivations, ofTemplates);
    } else {
      KlTerm term = new KlTerm(model, ofActivations, ofTemplates, workers);
      descent = new KlUpdates(model, term, measured, kernels);
    }
    rowGains = new float[model.shape().components()];
    rescaleRows = new RowStep(model.shape(), workers, this::rescaleRow);
  }

  public static NmfdSolver plain(Model model, Kernels kernels) {
    return new NmfdSolver(model, kernels, Objective.KL, true);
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
    return this;
  }

  /** Ends a fit once the loss has moved by less than this share of itself; never, at 0. */
  public NmfdSolver settlingAt(double tolerance) {
    this.tolerance = tolerance;
    return this;
  }

  @Override
  public Route route() {
    return descent.route;
  }

  @Override
  public boolean hasSettled(double[] loss, int done) {
    if (tolerance == 0 || done <= unpenalisedIterations + SETTLING) {
      return false;
    }
    double last = loss[done - 1];
    for (int i = done - 1 - SETTLING; i < done; i++) {
      if (Math.abs(loss[i] - last) > tolerance * Math.abs(last)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double iterate(int index) {
    if (momentum != null) {
      momentum.carry();
    }
    double l1 = objective.onActivations().l1();
    ofActivations.setL1(l1 + sparsity);
    double loss = ofActivations.penalty() + ofTemplates.penalty();
    ofActivations.setL1(index < unpenalisedIterations ? l1 : l1 + sparsity);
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
    // Under a fixed row the template has to carry the level itself, and a penalty sets its own.
    if (!model.fixedActivations().get(component) && (sparse || !objective.isPenalised())) {
      float peak = model.normaliseTemplate(component);
      rowGains[component] = sparse ? 1 : peak;
    }
  }

  private double rescaleRow(int component, int from, int to) {
    if (rowGains[component] != 1) {
      Rows.scale(model.activations(), from, to, rowGains[component]);
    }
    return 0;
  }
}
