package io.drumfactor.engine.picker;

import io.drumfactor.kernels.Shape;

/**
 * A convolution over three frames that lie {@code dilation} apart.
 *
 * @param weights [3 inputs + 1, outputs]; the last row is the bias
 */
public record Layer(int inputs, int outputs, int dilation, float[] weights) {
  public static final int TAPS = 3;

  Layer(int inputs, int outputs, int dilation) {
    this(inputs, outputs, dilation, new float[(TAPS * inputs + 1) * outputs]);
  }

  /** As a product with the unfolded input. */
  public Shape shape(int frames) {
    return new Shape(outputs, frames, TAPS * inputs + 1, 1);
  }

  /** How many frames ahead of its output a tap reads. */
  public int shift(int tap) {
    return (tap - 1) * dilation;
  }
}
