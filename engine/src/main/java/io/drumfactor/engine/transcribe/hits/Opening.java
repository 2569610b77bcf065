package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.spectrum.Spectrogram;

/**
 * A recording that opens in the midst of hiss or hum rises as a hit does, but does not die away.
 */
final class Opening {
  /** From this frame after the start, the window lies wholly inside the recording. */
  private static final int SETTLED_FRAMES = 3;

  private static final int WATCHED_FRAMES = 150;

  /** A hit falls by 2 dB at the least, even in a loud song. */
  private static final double FALLEN = 0.87;

  private Opening() {}

  /** Whether a stroke is only the recording's start. */
  static boolean explains(Stroke stroke, Spectrogram bands) {
    int first = bands.framing().lead() + SETTLED_FRAMES;
    int end = Math.min(first + WATCHED_FRAMES, bands.frames() - SETTLED_FRAMES);
    if (stroke.frame() >= first || end < first + WATCHED_FRAMES / 2) {
      return false;
    }
    double opening = level(first, bands);
    for (int frame = first; frame < end; frame++) {
      if (level(frame, bands) < FALLEN * opening) {
        return false;
      }
    }
    return true;
  }

  private static double level(int frame, Spectrogram bands) {
    double sum = 0;
    for (int band = 0; band < bands.bins(); band++) {
      sum += bands.at(band, frame);
    }
    return sum;
  }
}
