package io.drumfactor.engine.masks;

import io.drumfactor.engine.neural.Layer;
import io.drumfactor.kernels.pass.Buffers;
import io.drumfactor.kernels.pass.Primitives;
import io.drumfactor.kernels.pass.Product;

/**
 * A layer that runs on a {@link Strip} where it lies. These layers are so narrow that copying their
 * inputs would cost as much as multiplying them. For one thread.
 */
final class StripLayer {
  private final Layer layer;
  private final int step;
  private final Product product;
  private final int columns;

  /** For each tap, [outputs, block]. The middle one has the bias after its inputs. */
  private final float[][] taps;

  /** {@code step} is the distance between the cells that a dilation of 1 joins. */
  StripLayer(Layer layer, int step, Primitives primitives) {
    this.layer = layer;
    this.step = step;
    product = primitives.newProduct();
    int block = primitives.block();
    columns = 2 * block;
    taps = new float[layer.taps()][room() * block];
    for (int output = 0; output < layer.outputs(); output++) {
      for (int row = 0; row < layer.taps() * layer.inputs(); row++) {
        taps[row / layer.inputs()][output * block + row % layer.inputs()] =
            layer.weights()[row * layer.outputs() + output];
      }
      taps[taps.length / 2][output * block + layer.inputs()] =
          layer.weights()[layer.weights().length - layer.outputs() + output];
    }
  }

  int inputs() {
    return layer.inputs();
  }

  /** The channels that it may write. */
  int room() {
    return Buffers.roundUp(layer.outputs(), Product.ROW_STEP);
  }

  /** {@code in} is a strip {@link Strip#withOnes}. */
  void run(float[] in, float[] out, boolean adding) {
    for (int cell = 0; cell < Strip.CELLS; cell += columns) {
      int at = Strip.row(0) + cell;
      for (int tap = 0; tap < taps.length; tap++) {
        int depth = layer.inputs() + (tap == taps.length / 2 ? 1 : 0);
        product.multiply(
            layer.outputs(),
            Math.min(columns, Strip.CELLS - cell),
            depth,
            taps[tap],
            0,
            in,
            at + step * layer.shift(tap),
            Strip.STRIDE,
            adding || tap > 0,
            out,
            at,
            Strip.STRIDE);
      }
    }
  }
}
