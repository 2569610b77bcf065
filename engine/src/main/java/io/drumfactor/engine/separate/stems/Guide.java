package io.drumfactor.engine.separate.stems;

/**
 * What a blind decomposition knows of one component, for the fit on the STFT to start from.
 *
 * @param drum the label of the known drum that its template started from, or else its own
 * @param activations its row of H, at a peak of 1
 * @param first the recording's second at which the sound of the first of them begins
 * @param step the seconds from one to the next
 */
public record Guide(String drum, float[] activations, double first, double step) {
  /**
   * Adds each activation to the two frames around it, which begin {@code lag} before its attack.
   */
  void addTo(Mixture mixture, double lag, float[] rows, int at) {
    int frames = mixture.frames();
    double perFrame = step * mixture.sampleRate() / mixture.stft().hop();
    double origin =
        mixture.frameAt(0)
            + (first * mixture.sampleRate() - mixture.start()) / mixture.stft().hop()
            - lag;
    int from = Math.clamp((long) Math.ceil(-origin / perFrame), 0, activations.length);
    int end =
        Math.clamp((long) Math.ceil((frames - 1 - origin) / perFrame), from, activations.length);
    for (int i = from; i < end; i++) {
      double place = Math.clamp(origin + i * perFrame, 0, frames - 1.001);
      double value = activations[i];
      rows[at + (int) place] += (float) (value * (1 - place % 1));
      rows[at + (int) place + 1] += (float) (value * (place % 1));
    }
  }
}
