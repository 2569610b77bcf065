package io.drumfactor.kernels.pass;

import static io.drumfactor.kernels.pass.Buffers.roundUp;

import io.drumfactor.core.Panel;
import io.drumfactor.core.Product;

/** A product with no tile of its own, whose epilogue is a second step over the stored sums. */
public abstract class UnfusedProduct implements Product {
  /** A's. */
  protected final int stride;

  private final Elements elements;
  private final float[] unusedSums = new float[Elements.STEP];

  protected UnfusedProduct(int stride, Elements elements) {
    this.stride = stride;
    this.elements = elements;
  }

  @Override
  public abstract void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      Panel b,
      int bAt,
      boolean adds,
      Panel c,
      int cAt);

  @Override
  public final void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      Panel b,
      int bAt,
      boolean adds,
      Panel c,
      int cAt,
      Epilogue epilogue,
      float[] x,
      int xAt) {
    multiply(rows, columns, depth, a, aAt, b, bAt, adds, c, cAt);
    for (int row = 0; row < rows && epilogue != Epilogue.STORE; row++) {
      int to = cAt + row * c.stride();
      int from = xAt + row * c.stride();
      if (epilogue == Epilogue.DIVIDE) {
        elements.ratio(x, from, c.values(), to, roundUp(columns, Elements.STEP), unusedSums);
      } else {
        rectify(a[aAt + row * stride + depth], c.values(), to, x, from, columns);
      }
    }
  }

  private static void rectify(float bias, float[] c, int cAt, float[] x, int xAt, int columns) {
    for (int i = 0; i < columns; i++) {
      float sum = c[cAt + i] + bias;
      x[xAt + i] = Math.max(sum, 0);
      c[cAt + i] = sum;
    }
  }
}
