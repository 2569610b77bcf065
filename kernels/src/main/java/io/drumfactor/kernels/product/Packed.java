package io.drumfactor.kernels.product;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.product.Product.Epilogue;

/**
 * Left operands of the {@link Product} of any depth, laid out once as its tiles read them: some
 * matrices of one size, each cut into slices that fit the stride. Narrow ones lie side by side.
 */
public final class Packed {
  private final int stride;
  private final int slices;
  private final int slice;

  /** The columns that a slice takes up, and how many slices share their rows. */
  private final int width;

  private final int abreast;
  private final int height;
  private final float[] values;

  /**
   * {@code stride} is that of the products. Column {@code depth} is for a bias, if there is one.
   */
  public Packed(int matrices, int rows, int depth, boolean biased, int stride) {
    int spare = biased ? 1 : 0;
    this.stride = stride;

    slices = Math.ceilDiv(depth, stride - spare);
    slice = Math.ceilDiv(depth, slices);
    width = roundUp(slice + spare, Buffers.LINE);
    abreast = stride / width;
    height = roundUp(rows, Product.MORE_ROWS + 1);
    values = Buffers.floats(Math.ceilDiv(matrices * slices, abreast) * height * stride);
  }

  /** Fills the first rows of a column with values that lie {@code step} apart. */
  public void putColumn(int matrix, int column, float[] source, int from, int step, int count) {
    int index = Math.min(column / slice, slices - 1);
    Rows.copy(
        source, from, step, values, at(matrix, index) + column - index * slice, stride, count);
  }

  /** Fills the first columns of a row in the same way. */
  public void putRow(int matrix, int row, float[] source, int from, int step, int count) {
    for (int done = 0; done < count; done += slice) {
      int to = at(matrix, done / slice) + row * stride;
      Rows.copy(source, from + done * step, step, values, to, 1, Math.min(slice, count - done));
    }
  }

  /** {@link Product#multiply} with the first rows of one of these matrices as A. */
  public void multiply(
      Product product,
      int matrix,
      int rows,
      int columns,
      int depth,
      Panel b,
      int bAt,
      boolean adds,
      Panel c,
      int cAt,
      Epilogue epilogue,
      float[] x,
      int xAt) {
    for (int done = 0; done < depth; done += slice) {
      int part = Math.min(slice, depth - done);
      Epilogue last = done + part < depth ? Epilogue.STORE : epilogue;
      int aAt = at(matrix, done / slice);
      int from = bAt + done * b.stride();
      boolean more = adds || done > 0;
      product.multiply(rows, columns, part, values, aAt, b, from, more, c, cAt, last, x, xAt);
    }
  }

  /** The same into the start of C, with no epilogue. */
  public void multiply(
      Product by, int matrix, int m, int n, int depth, Panel b, int bAt, boolean adds, Panel c) {
    multiply(by, matrix, m, n, depth, b, bAt, adds, c, ORIGIN, Epilogue.STORE, c.values(), ORIGIN);
  }

  private int at(int matrix, int index) {
    int place = matrix * slices + index;
    return ORIGIN + place / abreast * height * stride + place % abreast * width;
  }
}
