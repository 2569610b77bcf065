package io.drumfactor.engine.hits;

import io.drumfactor.core.Model;
import io.drumfactor.core.Rows;
import io.drumfactor.engine.kit.View;

/**
 * A hit that has no label or velocity yet.
 *
 * @param frame that of its attack, with a fraction
 * @param confidence from 0 to about 1
 */
record Stroke(double frame, double confidence) {
  /** A stroke spreads over this many frames to each side, in a probability or an activation. */
  static final int REACH = 2;

  int nearestFrame() {
    return (int) Math.round(frame);
  }

  /** How strongly a component is activated for this stroke. */
  double activation(Model model, int component) {
    int frames = model.shape().frames();
    int centre = nearestFrame() - View.BANDS.attackLag();
    return Rows.sum(
        model.activations(),
        component * frames + Math.max(0, centre - REACH),
        component * frames + Math.clamp(centre + REACH + 1, 0, frames));
  }
}
