package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.DataPasses;
import io.drumfactor.nmf.solver.KlTerm;
import io.drumfactor.nmf.solver.KlUpdates;
import io.drumfactor.nmf.solver.Solver;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Partially fixed NMF (Wu and Lerch). The given templates stay, the free ones have a sum of 1, and
 * the paper's rule stops it.
 */
public final class PartiallyFixedNmf extends FitMethod {
  /** An iteration that gains less than this share of all the gain so far is the last. */
  private static final double LEAST_GAIN = 0.001;

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public BitSet fixedTemplates(Options options, Shape shape) {
    BitSet fixed = (BitSet) super.fixedTemplates(options, shape).clone();
    fixed.set(0, options.get(FitOptions.START).givenTemplates(shape));
    return fixed;
  }

  @Override
  Start draw(Problem problem, RandomGenerator random) {
    return problem.given().draw(problem.shape(), 1, random);
  }

  @Override
  Solver solver(Problem problem, Model model, Start drawn, int index, RandomGenerator random) {
    return new Updates(model, problem.passes());
  }

  @Override
  Ending unsettled(Options given, int iterationsRun) {
    return iterationsRun < given.get(FitOptions.ITERATIONS) ? Ending.SCHEDULE : Ending.RAN_OUT;
  }

  /** It stops by how far it has come, which depends on the scale at which it starts. */
  @Override
  boolean dividesByPeak() {
    return true;
  }

  @Override
  double fixedUnit(Problem problem, Model model, int component, float peak) {
    int from = component * model.templateSize();
    return Rows.sum(model.templates(), from, from + model.templateSize());
  }

  private static final class Updates implements Solver {
    private final Model model;
    private final KlUpdates updates;

    Updates(Model model, DataPasses dataPasses) {
      this.model = model;
      for (int component = 0; component < model.shape().components(); component++) {
        scaleToUnitSum(component);
      }
      updates = new KlUpdates(model, new KlTerm(model, dataPasses.kernels), true, dataPasses);
    }

    @Override
    public double iterate(int index) {
      double loss = updates.update();
      for (int component = 0; component < model.shape().components(); component++) {
        float sum = scaleToUnitSum(component);
        if (sum != 1) {
          model.scaleActivations(component, sum);
        }
      }
      return loss;
    }

    @Override
    public Route route() {
      return updates.route();
    }

    @Override
    public boolean isOver(double[] loss, int done, double tolerance) {
      return done > 1 && loss[done - 2] - loss[done - 1] <= LEAST_GAIN * (loss[0] - loss[done - 1]);
    }

    /** Returns the sum that the template had, or 1 if a fixed factor keeps it as it is. */
    private float scaleToUnitSum(int component) {
      if (!model.isFree(component)) {
        return 1;
      }
      int from = component * model.templateSize();
      int to = from + model.templateSize();
      float sum = (float) Rows.sum(model.templates(), from, to);
      Rows.scaleAboveFloor(model.templates(), from, to, 1 / sum);
      return sum;
    }
  }
}
