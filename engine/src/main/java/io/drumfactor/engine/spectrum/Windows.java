package io.drumfactor.engine.spectrum;

/** Window functions. */
public final class Windows {
  private Windows() {}

  /** The periodic Hann window, which peaks at {@code length / 2}. */
  public static float[] hann(int length) {
    float[] window = new float[length];
    for (int i = 0; i < length; i++) {
      window[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
    }
    return window;
  }
}
