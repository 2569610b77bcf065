package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks the NMFD how the sound at a stroke is shared among the drums that are struck together. */
final class Overlaps {

  /** The lags of a template that make up its attack. */
  private static final int ATTACK_LAGS = 5;

  private static final double TO_POWER = 2 / FrontEnd.BANDS_EXPONENT;

  private final Model model;
  private final Map<Voice, List<Stroke>> played;
  private final @Nullable Drum[] drums;

  Overlaps(Model model, Templates kit, Map<Voice, List<Stroke>> played) {
    this.model = model;
    this.played = played;
    drums = new Drum[kit.labels().size()];
    for (int k = 0; k < drums.length; k++) {
      drums[k] = DrumNames.drum(kit.labels().get(k));
    }
  }

  /**
   * For each of a voice's strokes, its own share of the power in the bands from {@code low} up to
   * {@code high}. It is 1 where nothing else is struck. Voices that stir the same templates, such
   * as a snare and a cowbell, get equal shares.
   */
  double[] shares(Voice voice, int low, int high) {
    List<Stroke> strokes = played.getOrDefault(voice, List.of());
    double[] reach = reach(low, high);
    double[] others = new double[strokes.size()];
    played.forEach(
        (other, theirs) -> {
          if (other != voice) {
            addOverlaps(strokes, theirs, other.nearest(), reach, others);
          }
        });
    double[] shares = new double[strokes.size()];
    for (int i = 0; i < shares.length; i++) {
      double own = power(strokes.get(i), voice.nearest(), reach) + Double.MIN_NORMAL;
      shares[i] = own / (own + others[i]);
    }
    return shares;
  }

  private void addOverlaps(
      List<Stroke> strokes, List<Stroke> theirs, Drum drum, double[] reach, double[] sums) {
    int next = 0;
    for (int i = 0; i < sums.length; i++) {
      double frame = strokes.get(i).frame();
      while (next < theirs.size() && theirs.get(next).frame() < frame - Stroke.TOGETHER) {
        next++;
      }
      if (next < theirs.size() && theirs.get(next).frame() <= frame + Stroke.TOGETHER) {
        sums[i] += power(theirs.get(next), drum, reach);
      }
    }
  }

  /** How much of each template's attack lies in these bands, in the spectrogram's own units. */
  private double[] reach(int low, int high) {
    Shape shape = model.shape();
    double[] reach = new double[drums.length];
    for (int k = 0; k < reach.length; k++) {
      for (int band = low; band < high; band++) {
        int first = (k * shape.bins() + band) * shape.lags();
        reach[k] += Math.pow(Rows.sum(model.templates(), first, first + ATTACK_LAGS), TO_POWER);
      }
      reach[k] = Math.pow(reach[k], 1 / TO_POWER);
    }
    return reach;
  }

  private double power(Stroke stroke, Drum drum, double[] reach) {
    double sum = 0;
    for (int k = 0; k < drums.length; k++) {
      sum += drums[k] == drum ? stroke.activation(model, k) * reach[k] : 0;
    }
    return Math.pow(sum, TO_POWER);
  }
}
