package io.drumfactor.engine.hits;

import io.drumfactor.engine.factor.Model;
import io.drumfactor.engine.factor.Rows;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.picker.Network;
import java.util.ArrayList;
import java.util.List;

/**
 * A hit that has no label or velocity yet.
 *
 * @param frame that of its attack, with a fraction
 * @param confidence from 0 to about 1
 */
record Stroke(double frame, double confidence) {
  private static final int REACH = Network.HIT_REACH;

  /** Two strokes of one drum are at least this many frames apart. */
  private static final int GAP = 2;

  /** A drum counts as played only if one of its strokes is this sure. */
  private static final double CERTAIN = 0.75;

  /** The peaks of one drum's probabilities. */
  static List<Stroke> find(double[] probabilities, double threshold) {
    double[] mass = new double[probabilities.length];
    for (int frame = 0; frame < mass.length; frame++) {
      mass[frame] = 3 * Curves.meanAround(probabilities, frame, 1) + probabilities[frame];
    }
    List<Stroke> strokes = new ArrayList<>();
    double surest = 0;
    for (int frame = 0; frame < mass.length; frame++) {
      double confidence = Curves.meanAround(probabilities, frame, REACH) * (2 * REACH + 1) / REACH;
      if (confidence > threshold && mass[frame] == Curves.maxAround(mass, frame, GAP)) {
        strokes.add(new Stroke(centre(probabilities, frame), confidence));
        surest = Math.max(surest, confidence);
        frame += GAP;
      }
    }
    return surest >= Math.min(CERTAIN, 2 * threshold) ? strokes : List.of();
  }

  static double centre(double[] probabilities, int frame) {
    double sum = 0;
    double moment = 0;
    for (int i = Math.max(0, frame - REACH); i <= Math.min(probabilities.length - 1, frame + REACH); i++) {
      sum += probabilities[i];
      moment += i * probabilities[i];
    }
    return moment / sum;
  }

  int nearestFrame() {
    return (int) Math.round(frame);
  }

  /** How strongly a component is activated for this stroke. */
  double activation(Model model, int component) {
    int frames = model.shape().frames();
    int centre = nearestFrame() - View.BANDS.attackLag();
    return Rows.sum(model.activations(), component * frames + Math.max(0, centre - REACH), component * frames + Math.clamp(centre + REACH + 1, 0, frames));
  }
}
