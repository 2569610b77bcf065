package io.drumfactor.nmf.method;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.Arrays;
import java.util.Objects;

/** Brings one start's factors to the scale at which its solver works, and back to the caller's. */
final class Scaling {
  private final FitMethod method;
  private final Problem problem;
  private final Start given;
  private final Model model;
  private final double[] units;

  /** Scales the model in place. */
  Scaling(FitMethod method, Problem problem, Model model) {
    this.method = method;
    this.problem = problem;
    this.model = model;
    given = problem.given();
    units = new double[problem.shape().components()];
    Arrays.setAll(units, this::bringToScale);
  }

  /** Returns the template's unit. */
  private double bringToScale(int component) {
    int from = component * model.templateSize(), to = from + model.templateSize();
    double unit = method.freeUnit(problem);
    if (problem.isFixedTemplate(component)) {
      float peak = Rows.peak(model.templates(), from, to);
      unit = peak < Float.MIN_NORMAL ? 1 : method.fixedUnit(problem, model, component, peak);
      multiply(model.templates(), component, 1 / unit);
    } else if (goesOn(component)) {
      Rows.scaleAboveFloor(model.templates(), from, to, (float) (1 / unit));
    } else {
      model.normaliseTemplate(component);
    }
    if (given.hasRows()) {
      multiply(model.activations(), component, unit / problem.matrix().unit());
    }
    if (!problem.isFixedRow(component)) {
      // This floors the row, as no update could lift a zero.
      model.scaleActivations(component, 1);
    }
    return unit;
  }

  /**
   * Whether both factors of a component are given, and a fit like this one would not have left its
   * template at a peak of 1. To scale it to that would spoil what the earlier fit found.
   */
  private boolean goesOn(int component) {
    return given.hasRows()
        && component < given.givenTemplates(problem.shape())
        && (problem.isFixedRow(component) || method.keepsScale(problem.objective()));
  }

  /** What was fixed is copied back, so that not even rounding changes it. */
  void restore() {
    int size = model.templateSize(), frames = problem.shape().frames();
    float[] rows =
        model.fixedActivations().isEmpty() ? model.activations() : given.rows(problem.shape());
    for (int k = 0; k < units.length; k++) {
      double scale = model.isFree(k) ? method.finalScale(problem, model, k) : 1;
      double unit = units[k] * (scale > 0 && Double.isFinite(scale) ? scale : 1);
      if (problem.isFixedTemplate(k)) {
        System.arraycopy(
            Objects.requireNonNull(given.templates()), k * size, model.templates(), k * size, size);
      } else {
        multiply(model.templates(), k, unit);
      }
      if (problem.isFixedRow(k)) {
        System.arraycopy(rows, k * frames, model.activations(), k * frames, frames);
      } else {
        multiply(model.activations(), k, problem.matrix().unit() / unit);
      }
    }
  }

  private void multiply(float[] factor, int component, double by) {
    int size = factor.length / units.length;
    for (int i = component * size; by != 1 && i < (component + 1) * size; i++) {
      factor[i] = (float) (factor[i] * by);
      if (Float.isInfinite(factor[i])) {
        throw new UnfitMatrixException("a factor is too large for float32; scale the matrix down");
      }
    }
  }
}
