package io.drumfactor.nmf.model;

import io.drumfactor.kernels.dispatch.Route;
import org.jspecify.annotations.Nullable;

/**
 * A model after its iterations.
 *
 * @param logits only for the sigmoidal model
 * @param loss the objective before each iteration
 */
public record Fit(Model model, @Nullable Logits logits, double[] loss, Route route) {

  /** Whether its last loss is lower. */
  public boolean isBetterThan(Fit other) {
    return loss.length > 0 && loss[loss.length - 1] < other.loss[other.loss.length - 1];
  }
}
