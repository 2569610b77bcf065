package io.drumfactor.engine.spectrum;

import java.util.Arrays;

/**
 * A non-negative picture of a recording that peaks at 1 or below.
 *
 * @param values [bins, frames]
 * @param frequencies each bin's centre in hertz
 * @param startSeconds where the recording starts in the whole input
 */
public record Spectrogram(
    float[] values, double[] frequencies, Framing framing, double startSeconds) {
  public int bins() {
    return frequencies.length;
  }

  /** How many of the bands lie under a frequency. */
  public int bandsUnder(double hertz) {
    int found = Arrays.binarySearch(frequencies, hertz);
    return found < 0 ? -found - 1 : found;
  }

  public int frames() {
    return values.length / bins();
  }

  /** The centre of a frame, in the input's seconds. */
  public double seconds(double frame) {
    return startSeconds + framing.seconds(frame);
  }

  /** The centre of every frame. */
  public double[] times() {
    double[] times = new double[frames()];
    for (int frame = 0; frame < times.length; frame++) {
      times[frame] = seconds(frame);
    }
    return times;
  }

  /** A value, or 0 outside the frames. */
  public float at(int bin, int frame) {
    return frame < 0 || frame >= frames() ? 0 : values[bin * frames() + frame];
  }
}
