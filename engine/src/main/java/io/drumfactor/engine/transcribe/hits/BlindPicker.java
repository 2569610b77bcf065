package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.List;

/** Peak picking on unnamed components, as in section 3.5.2 of the sigmoidal paper. */
public final class BlindPicker {
  private static final int MAXIMUM_REACH = 5;
  private static final int MEAN_REACH = 10;
  private static final int WAIT = 10;

  private BlindPicker() {}

  /**
   * A peak of one activation row.
   *
   * @param height its share of the row's maximum
   */
  public record Peak(int frame, double height) {}

  /** The peaks that stand above their surroundings by {@code threshold} of the row's maximum. */
  public static List<Peak> peaks(Model model, int component, double threshold) {
    double[] curve = Curves.row(model.activations(), component, model.shape().frames());
    double max = Curves.max(curve);
    List<Peak> peaks = new ArrayList<>();
    for (int frame = 0; frame < curve.length; frame++) {
      double value = curve[frame];
      if (value > 0
          && value >= threshold * max
          && value == Curves.maxAround(curve, frame, MAXIMUM_REACH)
          && value >= Curves.meanAround(curve, frame, MEAN_REACH) + threshold * max) {
        peaks.add(new Peak(frame, value / max));
        frame += WAIT;
      }
    }
    return peaks;
  }

  /** The lag at which a template's hit begins: where its envelope first reaches its mean. */
  public static int onsetLag(Model model, int component) {
    double[] envelope = new double[model.shape().lags()];
    model.envelope(component, envelope);
    double sum = 0;
    for (double value : envelope) {
      sum += value;
    }
    for (int lag = 0; lag < envelope.length; lag++) {
      if (envelope[lag] >= sum / envelope.length) {
        return lag;
      }
    }
    return 0;
  }
}
