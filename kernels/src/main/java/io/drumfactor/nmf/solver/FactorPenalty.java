package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Model;

/**
 * The L1 and L2 weights that one factor's next update meets, for each component.
 *
 * <p>A penalty on one factor alone could be dodged by shrinking it and growing the other. So it is
 * taken as if the other had a norm of 1: l1 ‖B‖ ΣA + ½ l2 ‖B‖² ΣA². For B, which is then
 * <i>held</i>, that is bounded by an L2 penalty.
 */
final class FactorPenalty {
  final float[] l1;
  final float[] l2;

  private final Model model;
  private final Objective objective;
  private final boolean ofTemplates;
  private final Penalty own;
  private final Penalty opposite;

  FactorPenalty(Model model, Objective objective, boolean ofTemplates) {
    this.model = model;
    this.objective = objective;
    this.ofTemplates = ofTemplates;
    own = ofTemplates ? objective.onTemplates() : objective.onActivations();
    opposite = ofTemplates ? objective.onActivations() : objective.onTemplates();
    l1 = Rows.filled(model.shape().components(), (float) own.l1());
    l2 = Rows.filled(model.shape().components(), (float) own.l2());
  }

  /** Sets the weights of all components from the model as it stands. */
  void weigh() {
    for (int component = 0; component < l1.length; component++) {
      weigh(component, model.templates());
    }
  }

  void weigh(int component, float[] templates) {
    if (!objective.holdsScale() || !model.isFree(component)) {
      return;
    }
    float[] values = ofTemplates ? templates : model.activations();
    float[] others = ofTemplates ? model.activations() : templates;
    boolean held = own.equals(Penalty.NONE);
    // The norm of 1 is at the caller's scale, where the activations carry the matrix's unit.
    double unit = held == ofTemplates ? 1 : objective.unit();
    if (held) {
      double norm = Math.max(Math.sqrt(squares(values, component)), Kernels.FLOOR);
      double linear = opposite.l1() * unit * sum(others, component) / norm;
      l2[component] = bounded(linear + opposite.l2() * unit * unit * squares(others, component));
    } else {
      double norm = unit * Math.sqrt(squares(others, component));
      l1[component] = bounded(own.l1() * norm);
      l2[component] = bounded(own.l2() * norm * norm);
    }
  }

  /** The penalty on this factor, with these as the model's templates. */
  double value(float[] templates) {
    float[] values = ofTemplates ? templates : model.activations();
    double total = 0;
    for (int k = 0; !own.equals(Penalty.NONE) && k < l1.length; k++) {
      weigh(k, templates);
      total += l1[k] * sum(values, k) + 0.5 * l2[k] * squares(values, k);
    }
    return total;
  }

  private static float bounded(double weight) {
    return (float) Math.min(weight, Penalty.LARGEST);
  }

  private double sum(float[] factor, int component) {
    int size = factor.length / l1.length;
    return Rows.sum(factor, component * size, (component + 1) * size);
  }

  private double squares(float[] factor, int component) {
    return model.squares(factor, component);
  }
}
