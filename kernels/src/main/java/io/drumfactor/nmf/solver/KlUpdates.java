package io.drumfactor.nmf.solver;

import io.drumfactor.core.Model;
import io.drumfactor.core.Route;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Weighting;
import java.util.List;

/** The KL updates of a model with one term: H from one ratio, and W from the next. */
final class KlUpdates implements Descent {
  final KlTerm term;
  final Passes passes;
  final Data data;

  private final Model model;
  private final Route route;
  private final Pass ofGains;
  private final Pass ofGradient;

  KlUpdates(Model model, KlTerm term, boolean measured, Kernels kernels) {
    this.model = model;
    this.term = term;
    route = Route.of(kernels, model.shape());
    passes = route.passes(List.of(model.shape()), kernels.workers());
    data = passes.hold(model.data());
    ofGains = Pass.of(data, Weighting.RATIO, measured, term.term(true, false));
    ofGradient = Pass.of(data, Weighting.RATIO, false, term.term(false, true));
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public double update() {
    term.sumTemplates();
    boolean templatesToo = model.hasFreeTemplates();
    double divergence =
        passes.alternate(ofGains, term.updateActivations, templatesToo ? ofGradient : null);
    if (templatesToo) {
      term.updateTemplates();
    }
    return divergence;
  }

  /** W alone. */
  void updateTemplates() {
    passes.run(ofGradient);
    term.updateTemplates();
  }
}
