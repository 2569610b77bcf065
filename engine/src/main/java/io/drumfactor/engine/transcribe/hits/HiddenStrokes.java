package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Gives a stroke that lies under another drum its own level. The NMFD's share of it is a rough
 * guess when the other drum is far louder, so the strokes nearby that are heard alone set its
 * limits.
 */
final class HiddenStrokes {
  /** With this share of the power in its bands, a stroke counts as heard alone. */
  private static final double EXPOSED = 0.8;

  /** Exposed strokes are sought among so many before and after. */
  private static final int REACH = 32;

  private static final int FEWEST_EXPOSED = 3;

  /**
   * Drums are struck together on the strong beats, so a hidden stroke lies between these quantiles
   * of the exposed ones.
   */
  private static final double LEAST = 0.5;

  private static final double MOST = 0.9;

  private HiddenStrokes() {}

  /**
   * From the amplitude of all that sounds at each stroke, and the stroke's share of that power. A
   * hi-hat's or cymbal's activation takes up whatever another drum's template misses, so metal
   * counts as hidden under any other stroke.
   */
  static double[] ownAmplitudes(
      double[] amplitudes, double[] shares, List<String> labels, boolean metal) {
    double clear = metal ? 1 : EXPOSED;
    double[] own = new double[amplitudes.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = amplitudes[i] * Math.sqrt(shares[i]);
      if (shares[i] >= clear) {
        continue;
      }
      String sound = sound(labels.get(i));
      double[] exposed =
          near(i, amplitudes, j -> shares[j] >= clear && sound(labels.get(j)).equals(sound));
      if (exposed.length < FEWEST_EXPOSED) {
        exposed = near(i, amplitudes, j -> shares[j] >= clear);
      }
      if (exposed.length >= FEWEST_EXPOSED) {
        double guess =
            Math.clamp(own[i], Curves.quantile(exposed, LEAST), Curves.quantile(exposed, MOST));
        own[i] = Math.min(guess, amplitudes[i]);
      }
    }
    return own;
  }

  /** Under another drum, a closed hi-hat and a pedalled one cannot be told apart. */
  private static String sound(String label) {
    return label.equals(Label.HIHAT_PEDAL.text()) ? Voice.HIHAT.label() : label;
  }

  private static double[] near(int stroke, double[] amplitudes, IntPredicate counts) {
    double[] exposed = new double[2 * REACH + 1];
    int count = 0;
    for (int i = Math.max(0, stroke - REACH);
        i <= Math.min(amplitudes.length - 1, stroke + REACH);
        i++) {
      if (counts.test(i)) {
        exposed[count++] = amplitudes[i];
      }
    }
    return Arrays.copyOf(exposed, count);
  }
}
