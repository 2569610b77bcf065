package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;

/**
 * The cross-orthogonality penalty (Mackevicius et al., 2019): how far each template matches the
 * data within L frames of another component's activations. It is taken as if each row of H had a
 * norm of 1, so it does not depend on how a component shares its scale.
 */
final class CrossPenalty {
  /** A row under this share of the strongest has died, and no longer keeps the others away. */
  private static final double DEAD = 1e-5;

  final float[] ofTemplates;
  final float[] ofActivations;

  private final Model model;
  private final Shape shape;
  private final Workers workers;
  private final Passes passes;
  private final Pass pass;
  private final float[] rivals;
  private final float[] overlaps;
  private final double[] norms;
  private final double[] gains;
  private final double[] total;
  private final double[] values;
  private final Workers.Task findRivals = (component, worker) -> findRivals(component);
  private final Workers.Task findSlopes = (component, worker) -> findSlopes(component);
  private final double weight;

  CrossPenalty(Model model, DataPasses dataPasses, Objective objective) {
    // The penalty goes with the square of the data, and the loss with its β.
    double typical = dataPasses.energy() / Rows.sum(model.data(), 0, model.data().length);
    weight = objective.crossWeight() * (typical > 0 ? Math.pow(typical, objective.beta() - 2) : 1);
    this.model = model;
    shape = model.shape();
    workers = dataPasses.kernels.workers();
    passes = dataPasses.passes(shape);
    ofTemplates = new float[shape.templatesSize()];
    ofActivations = new float[shape.activationsSize()];
    rivals = new float[shape.activationsSize()];
    overlaps = new float[shape.activationsSize()];
    norms = new double[shape.components()];
    gains = new double[shape.components()];
    values = new double[shape.components()];
    total = new double[shape.frames()];
    Target gradient = new Target(ErrorBound.ANY, ofTemplates);
    Term term = new Term(model.templates(), rivals, new Target(ErrorBound.ANY, overlaps), gradient);
    pass = Pass.of(dataPasses.data, Weighting.DATA, false, term);
  }

  /** Finds its slopes in both factors, and returns its value. */
  double find() {
    double strongest = Kernels.FLOOR;
    for (int k = 0; k < norms.length; k++) {
      norms[k] = Math.sqrt(model.squares(model.activations(), k));
      strongest = Math.max(strongest, norms[k]);
    }
    for (int k = 0; k < norms.length; k++) {
      gains[k] = 1 / Math.max(norms[k], DEAD * strongest);
    }
    addUp(model.activations(), gains);
    Passes.share(workers, rivals.length, norms.length, findRivals);
    passes.run(pass);
    addUp(overlaps, norms);
    Passes.share(workers, rivals.length, norms.length, findSlopes);
    return weight * ArraySteps.total(values);
  }

  private void addUp(float[] rows, double[] by) {
    Arrays.fill(total, 0);
    for (int k = 0; k < by.length; k++) {
      for (int frame = 0, from = k * total.length; frame < total.length; frame++) {
        total[frame] += by[k] * rows[from + frame];
      }
    }
  }

  private void findRivals(int k) {
    smoothOthers(model.activations(), k, gains[k], 1, rivals);
  }

  private void findSlopes(int k) {
    smoothOthers(overlaps, k, norms[k], weight * gains[k], ofActivations);
    int size = model.templateSize();
    Rows.scaleAboveFloor(ofTemplates, k * size, (k + 1) * size, (float) (weight * norms[k]));
    values[k] =
        norms[k] * Rows.dot(overlaps, k * total.length, rivals, k * total.length, total.length);
  }

  /** The total without one row, summed over the 2L − 1 frames around each. */
  private void smoothOthers(float[] rows, int k, double gain, double scale, float[] out) {
    int frames = total.length, reach = shape.lags() - 1, row = k * frames;
    double sum = 0;
    for (int frame = -reach; frame < frames; frame++) {
      int next = frame + reach;
      sum += next < frames ? total[next] - gain * rows[row + next] : 0;
      if (frame >= 0) {
        out[row + frame] = sum > 0 ? (float) (scale * sum) + Kernels.FLOOR : Kernels.FLOOR;
      }
      int last = frame - reach;
      sum -= last >= 0 ? total[last] - gain * rows[row + last] : 0;
    }
  }
}
