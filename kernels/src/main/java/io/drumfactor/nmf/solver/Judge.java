package io.drumfactor.nmf.solver;

import io.drumfactor.core.ArraySteps;
import io.drumfactor.core.FitOptions;
import io.drumfactor.core.Misfit;
import io.drumfactor.core.Model;
import io.drumfactor.core.Observed;
import io.drumfactor.core.Options;
import io.drumfactor.core.Rows;
import io.drumfactor.core.Verdict;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Slack;
import java.util.BitSet;

/** Finds the {@link Verdict} on a model, at the scale at which it was fitted. */
public final class Judge {
  /** A part with under this share of the data's energy is nothing. */
  private static final double DEAD = 1e-10;

  private Judge() {}

  /** {@code given} is the caller's matrix, which is {@code unit} times the feed's. */
  public static Verdict of(
      Model model, Feed feed, Observed given, double unit, double[] loss, Options options) {
    Misfit misfit =
        given.sparse() == null
            ? Misfit.of(model, given, unit, feed.kernels)
            : ofSparse(model, feed, given, unit);
    Feed whole = given.missing().isEmpty() ? feed : completed(model, feed);
    float[] overlaps = new float[model.activations().length];
    whole.overlaps(model.templates(), overlaps);
    double energy = whole.energy();
    int frames = model.shape().frames();
    double[] shared = new double[model.shape().components()];
    double[] own = new double[shared.length];
    model.forEachTemplate(
        feed.kernels.workers(),
        (k, worker) -> {
          shared[k] = Rows.dot(overlaps, k * frames, model.activations(), k * frames, frames);
          own[k] = energyOfPart(model, k);
        });
    double[] powers = new double[own.length];
    BitSet dead = new BitSet();
    for (int k = 0; energy > 0 && k < own.length; k++) {
      powers[k] = Math.max(0, 2 * shared[k] - own[k]) / energy;
      dead.set(k, own[k] <= DEAD * energy);
    }
    boolean faint =
        misfit.relative() > 0.9 && 10 * ArraySteps.total(own) < ArraySteps.total(shared);
    boolean converged =
        loss.length < FitOptions.iterations(options)
            || Verdict.hasConverged(loss, FitOptions.tolerance(options), misfit);
    return new Verdict(misfit, converged, powers, dead, faint);
  }

  private static Misfit ofSparse(Model model, Feed feed, Observed given, double unit) {
    float[] w = model.templates(), h = model.activations();
    float[] atCells = new float[given.values().length];
    feed.passes.run(Pass.ofModel(w, h, atCells, Slack.NONE));
    float[] ofModel = new float[h.length];
    new Grams(model, feed.kernels).ofActivations(ofModel);
    double total = new LagSums(model.shape(), feed.kernels.workers()).total(w, h);
    return Misfit.of(given, unit, atCells, total, Rows.dot(h, 0, ofModel, 0, h.length));
  }

  /** The data, with the model in its missing cells. */
  private static Feed completed(Model model, Feed feed) {
    float[] values = model.stretch(0, model.shape().frames(), feed.kernels);
    for (int i = 0; i < values.length; i++) {
      values[i] = feed.matrix.missing().get(i) ? values[i] : model.data()[i];
    }
    return Feed.of(
        new Model(model.shape(), values, model.templates(), model.activations()), feed.kernels);
  }

  /** ‖Y_k‖², as the sum over each pair of lags of what W and H have in common at them. */
  private static double energyOfPart(Model model, int k) {
    int bins = model.shape().bins(), frames = model.shape().frames(), lags = model.shape().lags();
    float[] byLag = new float[bins * lags];
    for (int lag = 0; lag < lags; lag++) {
      Rows.copy(model.templates(), k * bins * lags + lag, lags, byLag, lag * bins, 1, bins);
    }
    float[] h = model.activations();
    int row = k * frames;
    double energy = 0;
    for (int gap = 0; gap < lags; gap++) {
      double ofRow = Rows.dot(h, row, h, row + gap, Math.max(0, frames - lags));
      for (int lag = lags - 1; lag >= gap; lag--) {
        int frame = frames - 1 - lag;
        ofRow += frame < 0 ? 0 : (double) h[row + frame] * h[row + frame + gap];
        double ofTemplate = Rows.dot(byLag, lag * bins, byLag, (lag - gap) * bins, bins);
        energy += (gap == 0 ? 1 : 2) * ofRow * ofTemplate;
      }
    }
    return energy;
  }
}
