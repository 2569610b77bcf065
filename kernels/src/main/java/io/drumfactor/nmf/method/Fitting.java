package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.Arrays;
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
  private final Observations given;
  private final ScaledMatrix matrix;
  private final Objective objective;
  private final DataPasses dataPasses;
  private final Shape shape;
  private final Start start;
  private final BitSet fixedTemplates;
  private final BitSet fixedActivations;

  /** A fit at the caller's scale, and how good it is. */
  public record Result(Fit fit, Diagnostics verdict) {}

  /**
   * Throws an IllegalArgumentException for a bad entry, or an array that does not fit the shape.
   */
  public Fitting(Options options, Observations given, int components, int lags, Kernels kernels) {
    this.options = options;
    this.given = given;
    shape = new Shape(given.rows(), given.columns(), components, lags);
    method = options.get(FitOptions.METHOD);
    start = options.get(FitOptions.START);
    start.require(shape);
    matrix = ScaledMatrix.of(given, lags, options);
    objective = Objective.of(options, matrix);
    // The start of NMF has values of both signs, whose errors an FFT cannot judge.
    Kernels chosen = method == Nmf.Method.NMF ? kernels.using(Convolution.DIRECT) : kernels;
    dataPasses = new DataPasses(matrix.cells(), shape, chosen);
    fixedActivations = options.get(FitOptions.FIXED_ACTIVATIONS);
    fixedTemplates = (BitSet) options.get(FitOptions.FIXED_TEMPLATES).clone();
    if (method == Nmf.Method.PARTIALLY_FIXED) {
      fixedTemplates.set(0, start.givenTemplates(shape));
    }
  }

  /** Tells the share that is done after each iteration. What that throws ends the fit. */
  public Result run(DoubleConsumer progress) {
    int starts = options.get(FitOptions.STARTS);
    Result best = run(0, share -> progress.accept(share / starts));
    for (int index = 1; index < starts; index++) {
      int done = index;
      Result result = run(index, share -> progress.accept((done + share) / starts));
      best = result.fit.isBetterThan(best.fit) ? result : best;
    }
    return best;
  }

  private Result run(int index, DoubleConsumer progress) {
    SplittableRandom random = new SplittableRandom(options.get(FitOptions.SEED) + index);
    Model model =
        new Model(
            shape,
            matrix.cells().values(),
            start.drawTemplates(shape, random),
            new float[shape.activationsSize()],
            fixedTemplates,
            fixedActivations);
    Logits logits = method == Nmf.Method.SIGMOID ? start.drawLogits(shape, random) : null;
    float[] rows = startingRows(logits, random);
    System.arraycopy(rows, 0, model.activations(), 0, rows.length);
    if (method == Nmf.Method.NMF) {
      PlainNmf.liftZeros(model, objective);
    }
    double[] units = new double[shape.components()];
    Arrays.setAll(units, k -> bringToScale(model, k));
    if (logits != null && start.activations() != null && start.logits() == null) {
      // Once more, from the rows at their new scale.
      logits =
          new Start(null, model.activations(), null, start.amplitudes()).drawLogits(shape, random);
    } else if (method == Nmf.Method.NMF && !start.hasRows()) {
      if (index == 0 && start.templates() == null) {
        PlainNmf.startBySvd(model, dataPasses, objective, random);
      } else {
        PlainNmf.matchLevel(model, dataPasses);
      }
    }
    Solver solver = new Solvers(options, matrix, objective, dataPasses).of(model, logits, random);
    int iterations = FitOptions.iterations(options);
    double[] loss = solver.solve(iterations, progress);
    Diagnostics verdict = Judge.of(model, dataPasses, given, matrix.unit(), loss, options);
    for (int i = 0; logits == null && i < loss.length; i++) {
      loss[i] *= matrix.lossUnit(options);
    }
    for (int k = 0; k < units.length; k++) {
      restore(model, k, units[k], rows);
    }
    Model found = new Model(shape, given.values(), model.templates(), model.activations());
    return new Result(new Fit(found, logits, loss, solver.route()), verdict);
  }

  /** Returns the template's unit. */
  private double bringToScale(Model model, int component) {
    double unit = templateUnit(model, component);
    if (isGivenAndFixed(component)) {
      multiply(model.templates(), component, 1 / unit);
    } else if (goesOn(component)) {
      int size = model.templateSize();
      Rows.scaleAboveFloor(
          model.templates(), component * size, (component + 1) * size, (float) (1 / unit));
    } else {
      model.normaliseTemplate(component);
    }
    if (start.hasRows()) {
      multiply(model.activations(), component, unit / matrix.unit());
    }
    if (!fixedActivations.get(component)) {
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
    return start.hasRows()
        && component < start.givenTemplates(shape)
        && (fixedActivations.get(component)
            || method == Nmf.Method.NMF
            || (objective.isPenalised() && method != Nmf.Method.SPARSE));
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
    boolean penalised = objective.isPenalised() || method == Nmf.Method.SPARSE;
    return penalised ? 1 : ScaledMatrix.unitIfExtreme(peak);
  }

  /** What was given and fixed is copied back, so that not even rounding changes it. */
  private void restore(Model model, int component, double inner, float[] rows) {
    double unit = inner * finalScale(model, component);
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

  /** What a free template is multiplied by at the end, and its row divided by. */
  private double finalScale(Model model, int component) {
    int from = component * model.templateSize();
    double scale = 1;
    if (objective.holdsScale() && objective.onTemplates().equals(Penalty.NONE)) {
      scale = 1 / Math.sqrt(model.squares(model.templates(), component));
    } else if (objective.holdsScale()) {
      scale = matrix.unit() * Math.sqrt(model.squares(model.activations(), component));
    } else if (method == Nmf.Method.NMF && !objective.isPenalised()) {
      scale = 1.0 / Rows.peak(model.templates(), from, from + model.templateSize());
    }
    return model.isFree(component) && scale > 0 && Double.isFinite(scale) ? scale : 1;
  }

  private void multiply(float[] factor, int component, double by) {
    int size = factor.length / shape.components();
    for (int i = component * size; by != 1 && i < (component + 1) * size; i++) {
      factor[i] = (float) (factor[i] * by);
      if (Float.isInfinite(factor[i])) {
        throw new UnfitMatrixException("a factor is too large for float32; scale the matrix down");
      }
    }
  }
}
