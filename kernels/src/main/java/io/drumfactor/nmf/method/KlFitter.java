package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.solver.DataPasses;
import io.drumfactor.nmf.solver.KlTerm;
import io.drumfactor.nmf.solver.Momentum;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.Solver;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits a model that is a list of terms, each with its own K and L, under the KL divergence. All
 * terms have the same data, and are changed in place.
 */
public final class KlFitter {
  private final List<Model> models;
  private final List<KlTerm> terms = new ArrayList<>();
  private final List<Momentum> momenta = new ArrayList<>();
  private final Route route;
  private final Passes passes;
  private final Data data;
  private final boolean measured;

  /**
   * How to fit.
   *
   * @param measured whether the loss is read. Otherwise it may be 0, which saves a tenth of the
   *     time
   */
  public record Plan(int iterations, boolean accelerated, boolean measured) {
    boolean sumsLoss() {
      return measured || accelerated;
    }
  }

  /** The caller runs the plan's iterations. */
  public KlFitter(List<Model> models, Plan plan, Kernels kernels) {
    this.models = models;
    measured = plan.sumsLoss();
    List<Shape> shapes = new ArrayList<>();
    for (Model model : models) {
      shapes.add(model.shape());
      terms.add(new KlTerm(model, kernels));
      if (plan.accelerated()) {
        momenta.add(new Momentum(model, kernels.workers()));
      }
    }
    route = Routes.of(kernels, shapes);
    passes = route.passes(shapes, kernels.workers());
    data = passes.hold(models.getFirst().data());
  }

  /** Plain NMFD of one term: H from one ratio, W from the next, and templates that peak at 1. */
  public static Fit alone(Model model, Plan plan, Kernels kernels) {
    Solver solver =
        new NmfdSolver(model, DataPasses.of(model, kernels), Objective.KL, plan.sumsLoss())
            .accelerated(plan.accelerated());
    return new Fit(model, null, solver.solve(plan.iterations()), solver.route());
  }

  public Route route() {
    return route;
  }

  /** With momentum, comes before each update. */
  public void carry() {
    for (Momentum momentum : momenta) {
      momentum.carry();
    }
  }

  /**
   * Updates every free factor from one ratio, in one walk over the data, and returns the divergence
   * before. Both W and H then correct the level, so the caller rescales the templates alone.
   */
  public double update() {
    Term[] wanted = new Term[terms.size()];
    for (int i = 0; i < wanted.length; i++) {
      terms.get(i).sumTemplates();
      wanted[i] = terms.get(i).term(true, models.get(i).hasFreeTemplates());
    }
    double loss = passes.run(Pass.of(data, Weighting.RATIO, measured, wanted));
    for (KlTerm term : terms) {
      term.updateTemplates();
      term.updateActivations.run();
    }
    for (Momentum momentum : momenta) {
      momentum.note(loss);
    }
    return loss;
  }
}
