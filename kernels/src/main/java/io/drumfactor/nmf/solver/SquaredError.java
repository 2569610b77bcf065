package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.model.Model;
import java.util.Objects;

/** ‖X − Y‖² of a model with one lag, with all its digits even where the fit is close. */
final class SquaredError {
  private final Model model;
  private final DataPasses dataPasses;
  private final double energy;
  private final Pass pass;
  private final double[] terms;
  private final Workers.Task findTerm = (component, worker) -> findTerm(component);

  /** The {@code energy} is ‖X‖². */
  SquaredError(Model model, DataPasses dataPasses, double energy) {
    this.model = model;
    this.dataPasses = dataPasses;
    this.energy = energy;
    Term term = new Term(model.templates(), model.activations(), Target.NONE, Target.NONE);
    pass = Pass.of(dataPasses.data, Weighting.filled(false), true, term);
    terms = new double[model.shape().components()];
  }

  double find() {
    if (dataPasses.matrix.sparse() == null) {
      return 2 * dataPasses.passes.run(pass);
    }
    dataPasses.kernels.workers().run(terms.length, findTerm);
    return Math.max(0, energy + ArraySteps.total(terms));
  }

  /** A sparse matrix has too many cells to visit, so this is ⟨Y_k, Y − 2X⟩ in double precision. */
  private void findTerm(int k) {
    CsrMatrix cells = Objects.requireNonNull(dataPasses.matrix.sparse());
    float[] w = model.templates(), h = model.activations();
    int rows = cells.rows(), columns = cells.columns();
    double term = 0;
    for (int j = 0; j <= k; j++) {
      term +=
          (j < k ? 2 : 1)
              * Rows.dot(w, k * rows, w, j * rows, rows)
              * Rows.dot(h, k * columns, h, j * columns, columns);
    }
    for (int row = 0; row < rows; row++) {
      double overlap = 0;
      for (int i = cells.starts()[row]; w[k * rows + row] > 0 && i < cells.starts()[row + 1]; i++) {
        overlap += (double) cells.values()[i] * h[k * columns + cells.indices()[i]];
      }
      term -= 2 * overlap * w[k * rows + row];
    }
    terms[k] = term;
  }
}
