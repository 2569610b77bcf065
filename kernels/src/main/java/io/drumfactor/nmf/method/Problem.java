package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.DataPasses;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.ScaledMatrix;

/**
 * One matrix, ready to be fitted from any start.
 *
 * @param options with the method's defaults filled in
 * @param given the caller's starting factors, at the caller's scale
 */
record Problem(
    Options options,
    Shape shape,
    Start given,
    ScaledMatrix matrix,
    Objective objective,
    DataPasses passes) {
  boolean isFixedTemplate(int component) {
    return options.get(FitOptions.FIXED_TEMPLATES).get(component);
  }

  boolean isFixedRow(int component) {
    return options.get(FitOptions.FIXED_ACTIVATIONS).get(component);
  }

  /** The same with templates that start at random. */
  Problem withoutTemplates() {
    return new Problem(options, shape, given.withTemplates(null), matrix, objective, passes);
  }
}
