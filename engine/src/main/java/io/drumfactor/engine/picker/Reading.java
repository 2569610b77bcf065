package io.drumfactor.engine.picker;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.solver.Fit;

/**
 * What the picker makes of a whole recording.
 *
 * @param probabilities [Network.OUTPUTS, frames]
 * @param fit the drums' part of the model, with each template averaged over the segments
 */
public record Reading(float[] probabilities, Fit fit) {
  public static Reading of(
      FineBands spectra, Templates kit, boolean ownKit, Kernels kernels, Steps steps) {
    return new Reader(spectra, kit, ownKit, kernels).read(steps);
  }

  /** The probability of a hit of this voice in each frame. */
  public double[] of(Voice voice) {
    return Curves.row(probabilities, voice.index(), frames());
  }

  /** The sum of a voice's probabilities in this frame and its two neighbours. */
  public double around(Voice voice, int frame) {
    int row = voice.index() * frames();
    return Rows.sum(
        probabilities, row + Math.max(0, frame - 1), row + Math.min(frames(), frame + 2));
  }

  /** The probability that a hit in this frame is of this kind. */
  public double of(Variant variant, int frame) {
    return probabilities[variant.index() * frames() + frame];
  }

  public int frames() {
    return fit.model().shape().frames();
  }
}
