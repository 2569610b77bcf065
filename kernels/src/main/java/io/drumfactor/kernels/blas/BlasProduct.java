package io.drumfactor.kernels.blas;

import static io.drumfactor.kernels.pass.Buffers.ORIGIN;

import io.drumfactor.core.Panel;
import io.drumfactor.kernels.pass.Blocking;
import io.drumfactor.kernels.pass.Elements;
import io.drumfactor.kernels.pass.UnfusedProduct;
import io.drumfactor.kernels.spi.Blas;

/** A product as one sgemm call. BLAS has no element-wise steps, so it borrows a backend's. */
public final class BlasProduct extends UnfusedProduct {
  private final Blas blas;
  private Panel apart = Panel.of(0, 0);

  public BlasProduct(Blas blas, Elements elements) {
    super(Blocking.BLAS.stride(), elements);
    this.blas = blas.another();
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
      int cAt) {
    if (b.stride() >= columns) {
      blas.sgemm(
          rows,
          columns,
          depth,
          a,
          aAt,
          stride,
          b.values(),
          bAt,
          b.stride(),
          adds,
          c.values(),
          cAt,
          c.stride());
      return;
    }
    // BLAS refuses rows that overlap, as those of the activations' lags do.
    if (apart.stride() < columns || apart.values().length < apart.at(depth, 0)) {
      apart = Panel.of(depth, columns);
    }
    for (int row = 0; row < depth; row++) {
      System.arraycopy(
          b.values(), bAt + row * b.stride(), apart.values(), apart.at(row, 0), columns);
    }
    multiply(rows, columns, depth, a, aAt, apart, ORIGIN, adds, c, cAt);
  }
}
