package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;

/** The KL updates of a model with one term: H from one ratio, and W from the next. */
public final class KlUpdates extends MultiplicativeUpdates {
  final KlTerm term;
  private final Pass ofGains;
  private final Pass ofGradient;

  public KlUpdates(Model model, KlTerm term, boolean measured, DataPasses dataPasses) {
    super(model, dataPasses);
    this.term = term;
    ofGains = Pass.of(data, Weighting.RATIO, measured, term.term(true, false));
    ofGradient = Pass.of(data, Weighting.RATIO, false, term.term(false, true));
  }

  @Override
  public double update() {
    term.sumTemplates();
    double divergence = alternate(ofGains, term.updateActivations, ofGradient);
    if (model.hasFreeTemplates()) {
      term.updateTemplates();
    }
    return divergence;
  }

  public Route route() {
    return route;
  }

  /** W alone. */
  void updateTemplates() {
    passes.run(ofGradient);
    term.updateTemplates();
  }
}
