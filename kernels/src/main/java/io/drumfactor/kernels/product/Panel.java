package io.drumfactor.kernels.product;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.array.Buffers;

/** A row-major operand of the {@link Product}, whose rows lie {@code stride} apart. */
public record Panel(float[] values, int stride) {
  /** With room for the rows that a product may add, and each row on a cache line. */
  public static Panel of(int rows, int stride) {
    return exactly((rows + Product.MORE_ROWS) * stride, stride);
  }

  /** With room for so many values, and no more. */
  public static Panel exactly(int values, int stride) {
    return new Panel(Buffers.floats(values), stride);
  }

  /**
   * For rows that a product walks down. They hold the columns that it may add, and are an odd
   * number of cache lines long: at a power of two they would all compete for a few of the cache's
   * sets.
   */
  public static Panel padded(int rows, int columns) {
    return of(rows, paddedStride(columns));
  }

  public static int paddedStride(int columns) {
    return roundUp(columns, Product.COLUMN_STEP) + Buffers.LINE;
  }

  /** Where a cell lies in the values. */
  public int at(int row, int column) {
    return ORIGIN + row * stride + column;
  }
}
