package io.drumfactor.engine.spectrum;

/**
 * Where analysis frames lie. Sizes count samples at 44.1 kHz and stand for the same durations at
 * any other rate, so every recording gets the same grid.
 *
 * @param lead the frames that are centred before the audio, so that a hit at sample 0 has its rise
 */
public record Framing(int window, double hop, int lead) {
  public static final double REFERENCE_RATE = 44100;

  public double hopSeconds() {
    return hop / REFERENCE_RATE;
  }

  /** The centre of a frame, from the recording's start. */
  public double seconds(double frame) {
    return (frame - lead) * hopSeconds();
  }

  /** The frame, with its fraction, that is centred at this time. */
  public double frameAt(double seconds) {
    return seconds / hopSeconds() + lead;
  }

  /** The frames whose centres reach to the end of a recording this long. */
  public int frames(double seconds) {
    return (int) frameAt(seconds + 1e-9) + 1;
  }

  long centreSample(int frame, int rate) {
    return Math.round(seconds(frame) * rate);
  }
}
