package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.array.Sustain;
import io.drumfactor.kernels.pass.ArraySteps;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Product;
import io.drumfactor.kernels.select.Route;

/**
 * Short events and a background of sustained one-frame components, which explain the same data
 * together.
 */
public final class SharedRatio {
  private final Model background;
  private final Momentum[] momenta;
  private final KlUpdates eventUpdates;
  private final KlUpdates backgroundUpdates;
  private final ArraySteps steps;
  private final float[] sums = new float[Product.COLUMN_STEP];
  private final Data shared;
  private final float[] ratio;
  private final float[] backgroundPart;
  private final Sustain sustain;

  /** A background activation keeps nothing shorter than {@code shortest} frames, a power of two. */
  public SharedRatio(
      Model events, Model background, int shortest, boolean accelerated, Kernels kernels) {
    momenta =
        accelerated
            ? new Momentum[] {
              new Momentum(events, kernels.workers()), new Momentum(background, kernels.workers())
            }
            : new Momentum[0];
    this.background = background;
    steps = new ArraySteps(Route.elements(kernels));

    eventUpdates = new KlUpdates(events, kernels);
    backgroundUpdates = new KlUpdates(background, kernels);
    ratio = new float[background.data().length];
    shared = new Data(ratio);
    backgroundPart = new float[ratio.length];
    sustain = new Sustain(background.shape().frames(), shortest);
  }

  public Route route() {
    return eventUpdates.route();
  }

  /** The background's part of the model, [N,T], as the last update began. */
  public float[] backgroundPart() {
    return backgroundPart;
  }

  /**
   * Updates every factor from one ratio, and returns the divergence before. Both W and H then
   * correct the level, so the caller rescales the events' templates and leaves their activations.
   */
  public double update(boolean eventTemplatesToo) {
    for (Momentum momentum : momenta) {
      momentum.carry();
    }
    eventUpdates.convolve(ratio);
    backgroundUpdates.convolve(backgroundPart);
    Rows.add(ratio, backgroundPart);
    double loss = steps.ratioAndDivergence(background.data(), ratio, 0, ratio.length, sums);
    for (Momentum momentum : momenta) {
      momentum.note(loss);
    }
    eventUpdates.updateFrom(shared, eventTemplatesToo);
    backgroundUpdates.updateFrom(shared, true);
    for (int k = 0; k < background.shape().components(); k++) {
      background.normaliseTemplate(k);
      sustain.keep(background.activations(), k * background.shape().frames());
    }
    return loss;
  }
}
