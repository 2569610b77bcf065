package io.drumfactor.engine.neural;

import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Runs layers over a fixed number of frames, as matrix products on the kernels. Layers of one shape
 * share their scratch space.
 */
public final class Products {
  private final int frames;
  private final Kernels kernels;
  private final Map<Long, Scratch> scratches = new HashMap<>();

  /** {@code rows} are the inputs of all taps, and a row of ones. */
  private record Scratch(Convolver convolver, float[] rows, float[] result) {}

  public Products(int frames, Kernels kernels) {
    this.frames = frames;
    this.kernels = kernels;
  }

  public int frames() {
    return frames;
  }

  /**
   * The layer's output, which the next layer of its shape overwrites. Its input is the rows of all
   * the blocks.
   */
  public float[] run(Layer layer, float[]... blocks) {
    Scratch scratch = scratch(layer);
    int at = 0;
    for (int tap = 0; tap < layer.taps(); tap++) {
      for (float[] block : blocks) {
        copyShifted(block, layer.shift(tap), scratch.rows(), at);
        at += block.length;
      }
    }
    if (at != layer.taps() * layer.inputs() * frames) {
      throw new IllegalStateException("a network has a layer that does not fit its input");
    }
    scratch.convolver().convolve(layer.weights(), scratch.rows(), scratch.result());
    return scratch.result();
  }

  /**
   * A residual step: adds the layer's output for the rectified values, which go through {@code
   * scratch}.
   */
  public void addTo(float[] values, Layer layer, float[] scratch) {
    Rows.add(values, run(layer, rectify(values, scratch)));
  }

  /** One copy moves all rows, and then what crossed from one row into the next is cleared. */
  private void copyShifted(float[] block, int shift, float[] rows, int at) {
    int lost = Math.min(Math.abs(shift), frames);
    System.arraycopy(
        block, shift > 0 ? lost : 0, rows, shift > 0 ? at : at + lost, block.length - lost);
    for (int row = 0; lost > 0 && row < block.length; row += frames) {
      int from = at + row + (shift > 0 ? frames - lost : 0);
      Arrays.fill(rows, from, from + lost, 0);
    }
  }

  private Scratch scratch(Layer layer) {
    long key = (long) layer.weights().length << Integer.SIZE | layer.outputs();
    Scratch scratch = scratches.get(key);
    if (scratch == null) {
      Shape shape = layer.shape(frames);
      scratch =
          new Scratch(
              kernels.convolver(shape),
              Rows.filled(shape.activationsSize(), 1),
              new float[shape.dataSize()]);
      scratches.put(key, scratch);
    }
    return scratch;
  }

  /**
   * Fills {@code out} with max(values, 0), and returns it. On the bits, since that loop is
   * vectorised best.
   */
  public static float[] rectify(float[] values, float[] out) {
    for (int i = 0; i < values.length; i++) {
      out[i] = Float.intBitsToFloat(Math.max(Float.floatToRawIntBits(values[i]), 0));
    }
    return out;
  }
}
