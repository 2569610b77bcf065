package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.kernels.sparse.SparsePasses;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One matrix, laid out once for all the passes that a fit takes over it. */
public final class DataPasses {
  final Observations matrix;
  final Kernels kernels;
  final Route route;
  final Passes passes;
  final Data data;
  private final @Nullable CsrMatrix transposed;

  public DataPasses(Observations matrix, Shape shape, Kernels kernels) {
    this.matrix = matrix;
    CsrMatrix sparse = matrix.sparse();
    transposed = sparse == null ? null : sparse.transposed();
    this.kernels = kernels;
    route = sparse == null ? Routes.of(kernels, shape) : Routes.ofSmallProducts(kernels);
    passes = passes(shape);
    data = new Data(matrix.values(), passes.hold(matrix.values()).tiles(), matrix.weights());
  }

  public static DataPasses of(Model model, Kernels kernels) {
    return new DataPasses(Observations.of(model), model.shape(), kernels);
  }

  /** Further passes over the same data, with as many lags but any number of components. */
  Passes passes(Shape shape) {
    CsrMatrix sparse = matrix.sparse();
    return sparse == null || transposed == null
        ? route.passes(List.of(shape), kernels.workers())
        : new SparsePasses(
            shape, sparse, transposed, route.microKernels().elements(), kernels.workers());
  }

  /** Σ_n Σ_τ W[k,n,τ] X[n,t+τ], good beside the largest values near each. */
  void overlaps(float[] templates, float[] result) {
    Term term = new Term(templates, result, new Target(ErrorBound.ANY, result), Target.NONE);
    passes.run(Pass.of(data, Weighting.DATA, false, term));
  }

  /** Σ X². */
  double energy() {
    float[] values = matrix.values();
    double[] sums = new double[Math.ceilDiv(values.length, 1 << 16)];
    kernels
        .workers()
        .run(
            sums.length,
            (part, worker) -> {
              int from = part << 16;
              sums[part] =
                  Rows.dot(values, from, values, from, Math.min(1 << 16, values.length - from));
            });
    return ArraySteps.total(sums);
  }
}
