package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;

/** The multiplicative updates of H and then W, under one divergence, of a model with one term. */
abstract class MultiplicativeUpdates {
  final Model model;
  final Shape shape;
  final Workers workers;
  final Route route;
  final Passes passes;
  final Data data;

  MultiplicativeUpdates(Model model, DataPasses dataPasses) {
    this.model = model;
    shape = model.shape();
    workers = dataPasses.kernels.workers();
    route = dataPasses.route;
    passes = dataPasses.passes;
    data = dataPasses.data;
  }

  /** Updates both factors, and returns the divergence before, where that is measured. */
  abstract double update();

  Pass pass(Weighting weighting, boolean measured, Target gains, Target gradient) {
    Term term = new Term(model.templates(), model.activations(), gains, gradient);
    return Pass.of(data, weighting, measured, term);
  }

  /** The gradient is left out where every template is fixed. */
  double alternate(Pass ofGains, RowStep update, Pass ofGradient) {
    return passes.alternate(ofGains, update, model.hasFreeTemplates() ? ofGradient : null);
  }
}
