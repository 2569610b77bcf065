package io.drumfactor.engine.neural;

import io.drumfactor.kernels.Shape;

/**
 * One layer's weights: a convolution over three frames that lie {@code dilation} apart, or at
 * dilation 0 over one frame.
 *
 * @param weights [inputs of all taps + 1, outputs]; the last row is the bias
 */
public record Layer(float[] weights, int outputs, int dilation) {
  public int taps() {
    return dilation == 0 ? 1 : 3;
  }

  public int inputs() {
    return (weights.length / outputs - 1) / taps();
  }

  /** As a product with the inputs of all taps, and a row of ones. */
  Shape shape(int frames) {
    return new Shape(outputs, frames, weights.length / outputs, 1);
  }

  /** How many frames ahead of its output a tap reads. */
  public int shift(int tap) {
    return (tap - 1) * dilation;
  }
}
