package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.kit.View;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A hit that has no label or velocity yet.
 *
 * @param frame that of its attack, with a fraction
 * @param confidence from 0 to about 1
 */
record Stroke(double frame, double confidence) {
  /** A stroke spreads over this many frames to each side, in a probability or an activation. */
  static final int REACH = 2;

  /** Strokes at most so many frames apart sound as one. */
  static final double TOGETHER = 3.5;

  static final Comparator<Stroke> IN_ORDER = Comparator.comparingDouble(Stroke::frame);

  /** The index of the nearest of some strokes, which are in order. There must be one. */
  int nearestOf(List<Stroke> others) {
    int after = Math.min(placeOf(frame, others), others.size() - 1);
    return after > 0 && frame - others.get(after - 1).frame < others.get(after).frame - frame
        ? after - 1
        : after;
  }

  /** Whether one of some strokes, which are in order, lies within so many frames. */
  boolean isNear(List<Stroke> others, double frames) {
    return !others.isEmpty() && Math.abs(others.get(nearestOf(others)).frame - frame) <= frames;
  }

  /** Those of some strokes, which are in order, that lie within so many frames. */
  List<Stroke> neighbours(List<Stroke> others, double frames) {
    return others.subList(placeOf(frame - frames, others), placeOf(frame + frames, others));
  }

  private static int placeOf(double frame, List<Stroke> strokes) {
    int found = Collections.binarySearch(strokes, new Stroke(frame, 0), IN_ORDER);
    return found < 0 ? -found - 1 : found;
  }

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
