package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Fit;

/**
 * What the picker makes of a whole recording.
 *
 * @param probabilities [Network.OUTPUTS, frames]
 * @param fit the drums' part of the model, with each template averaged over the passages
 */
public record Reading(float[] probabilities, Fit fit) {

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

  /** The probability that a hit in this frame is of one of the {@link Network#VARIANTS}. */
  public double of(String variant, int frame) {
    return probabilities[(Voice.ALL.size() + Network.VARIANTS.indexOf(variant)) * frames() + frame];
  }

  public int frames() {
    return fit.model().shape().frames();
  }
}
