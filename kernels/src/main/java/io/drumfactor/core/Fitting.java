package io.drumfactor.core;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.PfnmfSolver;
import io.drumfactor.nmf.solver.ScaledMatrix;
import io.drumfactor.nmf.solver.SigmoidSchedule;
import io.drumfactor.nmf.solver.SigmoidSolver;
import io.drumfactor.nmf.solver.Solver;
import java.util.BitSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a method on a scaled matrix from each start, and brings the best factors back to the
 * caller's scale. Options that the method does not use are passed over.
 */
public final class Fitting {
  private final Options options;
  private final Nmf.Method method;
  private final float[] given;
  private final ScaledMatrix matrix;
  private final Kernels kernels;
  private final Shape shape;
  private final Start start;
  private final BitSet fixedTemplates;
  private final BitSet fixedActivations;

  /**
   * Throws an IllegalArgumentException for a bad entry, or an array that does not fit the shape.
   */
  public Fitting(Options options, float[] given, Shape shape, BitSet missing, Kernels kernels) {
    this.options = options;
    this.given = given;
    this.shape = shape;
    this.kernels = kernels;
    method = options.get(FitOptions.METHOD);
    start = options.get(FitOptions.START);
    start.require(shape);
    matrix = ScaledMatrix.of(given, shape, missing, options);
    fixedActivations = options.get(FitOptions.FIXED_ACTIVATIONS);
    fixedTemplates = (BitSet) options.get(FitOptions.FIXED_TEMPLATES).clone();
    if (method == Nmf.Method.PARTIALLY_FIXED) {
      fixedTemplates.set(0, start.givenTemplates(shape));
    }
  }

  /** Tells the share that is done after each iteration. What that throws ends the fit. */
  public Fit run(DoubleConsumer progress) {
    int starts = options.get(FitOptions.STARTS);
    Fit best = null;
    for (int index = 0; index < starts; index++) {
      int done = index;
      Fit fit =
          run(
              options.get(FitOptions.SEED) + index,
              share -> progress.accept((done + share) / starts));
      best = best == null || fit.isBetterThan(best) ? fit : best;
    }
    return Objects.requireNonNull(best);
  }

  private Fit run(long seed, DoubleConsumer progress) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        new Model(
            shape,
            matrix.values(),
            start.drawTemplates(shape, random),
            new float[shape.activationsSize()],
            fixedTemplates,
            fixedActivations);
    Logits logits = method == Nmf.Method.SIGMOID ? start.drawLogits(shape, random) : null;
    float[] rows = startingRows(logits, random);
    System.arraycopy(rows, 0, model.activations(), 0, rows.length);
    double[] units = new double[shape.components()];
    for (int k = 0; k < units.length; k++) {
      units[k] = templateUnit(model, k);
      if (isGivenAndFixed(k)) {
        multiply(model.templates(), k, 1 / units[k]);
      } else {
        model.normaliseTemplate(k);
      }
      if (start.hasRows()) {
        multiply(model.activations(), k, units[k] / matrix.unit());
      }
      if (!fixedActivations.get(k)) {
        // This floors the row, as no update could lift a zero.
        model.scaleActivations(k, 1);
      }
    }
    if (logits != null && start.activations() != null && start.logits() == null) {
      // Once more, from the rows at their new scale.
      logits =
          new Start(null, model.activations(), null, start.amplitudes()).drawLogits(shape, random);
    }
    Solver solver = solver(model, logits, random);
    double[] loss = solver.solve(options.get(FitOptions.ITERATIONS), progress);
    for (int i = 0; logits == null && i < loss.length; i++) {
      loss[i] *= Math.pow(matrix.unit(), ScaledMatrix.beta(options));
    }
    for (int k = 0; k < units.length; k++) {
      restore(model, k, units[k], rows);
    }
    return new Fit(
        new Model(shape, given, model.templates(), model.activations()),
        logits,
        loss,
        solver.route());
  }

  private float[] startingRows(@Nullable Logits logits, SplittableRandom random) {
    if (start.hasRows()) {
      return start.rows(shape);
    } else if (logits != null) {
      return new Start(null, null, logits.activations(), logits.amplitudes()).rows(shape);
    }
    float most = method == Nmf.Method.PARTIALLY_FIXED ? 1 : 1e-3f;
    return Rows.uniform(shape.activationsSize(), Kernels.FLOOR, most, random);
  }

  private boolean isGivenAndFixed(int component) {
    return fixedTemplates.get(component) && component < start.givenTemplates(shape);
  }

  /**
   * What a template is multiplied by to reach the caller's scale. Its row takes the rest of the
   * matrix's unit.
   */
  private double templateUnit(Model model, int component) {
    boolean sigmoid = method == Nmf.Method.SIGMOID;
    if (!isGivenAndFixed(component)) {
      // Sigmoidal activations cannot grow, so their templates take it all.
      return sigmoid ? matrix.unit() : 1;
    }
    int from = component * model.templateSize();
    int to = from + model.templateSize();
    float peak = Rows.peak(model.templates(), from, to);
    if (peak < Float.MIN_NORMAL) {
      return 1;
    } else if (sigmoid) {
      boolean byLogits = start.logits() != null && !fixedActivations.get(component);
      return byLogits ? matrix.unit() / start.rowGain(shape, component) : peak;
    } else if (method == Nmf.Method.PARTIALLY_FIXED) {
      return Rows.sum(model.templates(), from, to);
    }
    // A penalty is the same for all components, so under one their units must be too.
    boolean penalised = objective().isPenalised() || method == Nmf.Method.SPARSE;
    return penalised ? 1 : ScaledMatrix.unitIfExtreme(peak);
  }

  /** What was given and fixed is copied back, so that not even rounding changes it. */
  private void restore(Model model, int component, double unit, float[] rows) {
    if (isGivenAndFixed(component)) {
      int from = component * model.templateSize();
      System.arraycopy(
          Objects.requireNonNull(start.templates()),
          from,
          model.templates(),
          from,
          model.templateSize());
    } else {
      multiply(model.templates(), component, unit);
    }
    if (start.hasRows() && fixedActivations.get(component)) {
      int from = component * shape.frames();
      System.arraycopy(rows, from, model.activations(), from, shape.frames());
    } else {
      multiply(model.activations(), component, matrix.unit() / unit);
    }
  }

  private void multiply(float[] factor, int component, double by) {
    int size = factor.length / shape.components();
    for (int i = component * size; by != 1 && i < (component + 1) * size; i++) {
      factor[i] = (float) (factor[i] * by);
    }
  }

  private Solver solver(Model model, @Nullable Logits logits, SplittableRandom random) {
    if (logits != null) {
      SigmoidSchedule schedule =
          new SigmoidSchedule(
              options.get(FitOptions.ITERATIONS), SigmoidSchedule.saturation(options));
      return new SigmoidSolver(model, logits, schedule, random, kernels);
    } else if (method == Nmf.Method.PARTIALLY_FIXED) {
      return new PfnmfSolver(model, kernels);
    }
    NmfdSolver solver =
        new NmfdSolver(model, kernels, objective(), true)
            .accelerated(options.get(FitOptions.ACCELERATE))
            .settlingAt(options.get(FitOptions.TOLERANCE));
    if (method == Nmf.Method.SPARSE) {
      return solver.sparse(
          options.get(FitOptions.SPARSITY) * perUnit(1), options.get(FitOptions.SPARSE_WARM_UP));
    }
    return method == Nmf.Method.SINGLE_HIT
        ? solver.singleHit(options.get(FitOptions.ONSET_FLOOR))
        : solver;
  }

  private Objective objective() {
    return new Objective(
        ScaledMatrix.beta(options),
        matrix.masked(),
        new Penalty(weight(FitOptions.L1_TEMPLATES, 0), weight(FitOptions.L2_TEMPLATES, 0)),
        new Penalty(weight(FitOptions.L1_ACTIVATIONS, 1), weight(FitOptions.L2_ACTIVATIONS, 2)));
  }

  private double weight(Option<Double> option, int power) {
    return Math.min(options.get(option) * perUnit(power), FitOptions.LARGEST_PENALTY);
  }

  /**
   * For a penalty on this power of H, which goes with the unit as the divergence does with its β.
   */
  private double perUnit(int power) {
    return Math.pow(matrix.unit(), power - ScaledMatrix.beta(options));
  }
}
