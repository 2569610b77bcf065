package io.drumfactor.engine.neural;

import io.drumfactor.kernels.product.Packed;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.product.Product.Epilogue;

/**
 * A convolution over three columns that lie {@code dilation} apart, or at dilation 0 over one.
 *
 * @param taps [outputs, inputs] for each column. The last has the bias
 */
public record Layer(Packed taps, int inputs, int outputs, int dilation) {
  /** From [inputs of all taps + 1, outputs], whose last row is the bias. */
  public static Layer of(float[] weights, int outputs, int dilation, int stride) {
    int taps = dilation == 0 ? 1 : 3;
    int inputs = (weights.length / outputs - 1) / taps;
    Packed packed = new Packed(taps, outputs, inputs, true, stride);
    for (int row = 0; row <= taps * inputs; row++) {
      int tap = Math.min(row / inputs, taps - 1);
      packed.putColumn(tap, row - tap * inputs, weights, row * outputs, 1, outputs);
    }
    return new Layer(packed, inputs, outputs, dilation);
  }

  /** The same weights, for columns whose neighbours lie so many times as far apart. */
  public Layer stretched(int times) {
    return new Layer(taps, inputs, outputs, dilation * times);
  }

  /**
   * Runs on the columns from {@code first} to {@code end}. Its output goes to the sums, or is added
   * to them. Then the {@code rectified} channels, which may be those same ones, are max(sums, 0).
   */
  public void run(
      Product product,
      Channels in,
      boolean adds,
      Channels sums,
      Channels rectified,
      int first,
      int end) {
    int columns = Math.ceilDiv(end - first, Product.COLUMN_STEP) * Product.COLUMN_STEP;
    Panel c = sums.panel();
    float[] x = rectified.values();
    int cAt = sums.origin() + first, xAt = rectified.origin() + first;
    int reach = dilation == 0 ? 0 : 1;
    for (int side = -reach; side <= reach; side++) {
      Epilogue epilogue = side == reach ? Epilogue.RECTIFY : Epilogue.STORE;
      int from = in.origin() + first + side * dilation;
      boolean more = adds || side > -reach;
      int tap = side + reach;
      taps.multiply(
          product, tap, outputs, columns, inputs, in.panel(), from, more, c, cAt, epilogue, x, xAt);
    }
    // The product fills whole tiles, but past the last column the next layer must find zeros.
    for (int row = 0; first + columns > end && row < outputs; row++) {
      sums.clearAfterEnd(row);
      rectified.clearAfterEnd(row);
    }
  }
}
