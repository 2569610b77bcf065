package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Options;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Makes the solver that some options ask for, on one matrix. */
public record Solvers(
    Options options, ScaledMatrix matrix, Objective objective, DataPasses dataPasses) {
  /** Only the sigmoidal model has {@code logits}. */
  public Solver of(Model model, @Nullable Logits logits, RandomGenerator random) {
    Nmf.Method method = options.get(FitOptions.METHOD);
    double tolerance = FitOptions.tolerance(options);
    if (logits != null) {
      SigmoidSchedule schedule =
          new SigmoidSchedule(FitOptions.iterations(options), SigmoidSchedule.saturation(options));
      return new SigmoidSolver(model, logits, schedule, random, dataPasses);
    } else if (method == Nmf.Method.PARTIALLY_FIXED) {
      return new PfnmfSolver(model, dataPasses);
    } else if (method == Nmf.Method.NMF) {
      return PlainNmf.solver(model, dataPasses, objective, tolerance);
    }
    NmfdSolver solver =
        new NmfdSolver(model, dataPasses, objective, true)
            .accelerated(options.get(FitOptions.ACCELERATE))
            .settlingAt(tolerance);
    if (method == Nmf.Method.SPARSE) {
      return solver.sparse(
          matrix.weight(options, FitOptions.SPARSITY, 1), options.get(FitOptions.SPARSE_WARM_UP));
    } else if (method == Nmf.Method.SINGLE_HIT) {
      return solver.singleHit(options.get(FitOptions.ONSET_FLOOR));
    }
    return solver;
  }
}
