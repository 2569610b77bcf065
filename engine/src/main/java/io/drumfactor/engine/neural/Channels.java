package io.drumfactor.engine.neural;

import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import java.util.Arrays;

/**
 * A network's values: a row of columns for each channel. Zeros part the rows, so a layer reads a
 * column's neighbours where they lie, and nothing is unfolded.
 *
 * @param origin where the first row begins in the panel
 */
public record Channels(Panel panel, int origin, int columns) {
  /** The furthest that a layer looks to one side. */
  private static final int MARGIN = 64;

  public static Channels of(int channels, int columns) {
    int stride = Panel.paddedStride(columns + MARGIN);
    Panel panel =
        Panel.exactly(
            Math.ceilDiv(channels, Product.ROW_STEP) * Product.ROW_STEP * stride + MARGIN, stride);
    return new Channels(panel, panel.at(0, MARGIN), columns);
  }

  public float[] values() {
    return panel.values();
  }

  /** Where a channel begins in the values. */
  public int at(int channel) {
    return origin + channel * panel.stride();
  }

  /** A view of the channels from this one on. */
  public Channels from(int channel) {
    return new Channels(panel, at(channel), columns);
  }

  /** Fills the first channels from [channels, columns], and returns a view of the rest. */
  public Channels put(float[] rows) {
    for (int row = 0; row < rows.length / columns; row++) {
      System.arraycopy(rows, row * columns, values(), at(row), columns);
    }
    return from(rows.length / columns);
  }

  /** A copy of the first channels, as [channels, columns]. */
  public float[] get(int channels) {
    float[] rows = new float[channels * columns];
    for (int row = 0; row < channels; row++) {
      System.arraycopy(values(), at(row), rows, row * columns, columns);
    }
    return rows;
  }

  void clearAfterEnd(int channel) {
    Arrays.fill(values(), at(channel) + columns, at(channel) + columns + Product.COLUMN_STEP, 0);
  }
}
