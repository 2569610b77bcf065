package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Picks the strokes of a kit's sound that is none of the five drums, from its activation alone. */
final class UnknownSound {
  /** A stroke stands out by this share of the sound's own loudest. */
  private static final double THRESHOLD = 0.25;

  /** It also has this share of all that is struck at that moment, */
  private static final double PRESENCE = 0.35;

  /** and this share of the loudest stroke of any sound. */
  private static final double FAINTEST = 0.1;

  private UnknownSound() {}

  static List<Stroke> strokes(Model model, int component) {
    List<Stroke> strokes = new ArrayList<>();
    double least =
        Math.max(FAINTEST * Rows.max(model.activations(), 0, model.activations().length), 1e-6);
    double[] row = Curves.row(model.activations(), component, model.shape().frames());
    for (BlindPicker.Peak peak : BlindPicker.peaks(model, component, THRESHOLD)) {
      Stroke stroke =
          new Stroke(
              Curves.centreAround(row, peak.frame(), Stroke.REACH) + View.BANDS.attackLag(), 1);
      double all = 0;
      for (int k = 0; k < model.shape().components(); k++) {
        all += stroke.activation(model, k);
      }
      if (stroke.activation(model, component) > PRESENCE * all && row[peak.frame()] > least) {
        strokes.add(stroke);
      }
    }
    return strokes;
  }

  static int[] velocities(List<Stroke> strokes, Model model, int component) {
    return Velocities.of(
        strokes.stream()
            .mapToDouble(
                stroke ->
                    Math.pow(stroke.activation(model, component), 1 / FrontEnd.BANDS_EXPONENT))
            .toArray());
  }
}
