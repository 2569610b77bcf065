package io.drumfactor.kernels.blas;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.spi.Blas;

/** A product as one sgemm call. Its epilogue is a second step, over the sums that were stored. */
public final class BlasProduct implements Product {
  private final Blas blas;
  private final int stride;
  private final Elements elements;
  private final float[] unusedSums = new float[Elements.STEP];
  private Panel apart = Panel.of(0, 0);

  public BlasProduct(Blas blas, int stride, Elements elements) {
    this.blas = blas.another();
    this.stride = stride;
    this.elements = elements;
  }

  @Override
  public void multiply(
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
    boolean overlaps = b.stride() < columns;
    Panel right = overlaps ? apart(b, bAt, depth, columns) : b;
    float[] in = right.values();
    float[] out = c.values();
    int at = overlaps ? ORIGIN : bAt;
    blas.sgemm(
        rows, columns, depth, a, aAt, stride, in, at, right.stride(), adds, out, cAt, c.stride());
    for (int row = 0; row < rows && epilogue != Epilogue.STORE; row++) {
      int to = cAt + row * c.stride();
      if (epilogue == Epilogue.DIVIDE) {
        elements.ratio(x, xAt - cAt + to, out, to, roundUp(columns, Elements.STEP), unusedSums);
      } else {
        rectify(a[aAt + row * stride + depth], out, to, x, xAt - cAt + to, columns);
      }
    }
  }

  /** BLAS refuses rows that overlap, as those of the activations' lags do. */
  private Panel apart(Panel b, int bAt, int rows, int columns) {
    if (apart.stride() < columns || apart.values().length < apart.at(rows, 0)) {
      apart = Panel.of(rows, columns);
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(
          b.values(), bAt + row * b.stride(), apart.values(), apart.at(row, 0), columns);
    }
    return apart;
  }

  private static void rectify(float bias, float[] c, int cAt, float[] x, int xAt, int columns) {
    for (int i = 0; i < columns; i++) {
      float sum = c[cAt + i] + bias;
      x[xAt + i] = Math.max(sum, 0);
      c[cAt + i] = sum;
    }
  }
}
