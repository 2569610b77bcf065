package io.drumfactor.kernels.blas;

import io.drumfactor.kernels.spi.Blas;
import java.util.Arrays;

/** The reference product: plain loops, in the place of a BLAS. */
public final class ScalarBlas implements Blas {
  @Override
  public String description() {
    return "plain Java loops";
  }

  @Override
  public void sgemm(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      int aStride,
      float[] b,
      int bAt,
      int bStride,
      boolean adds,
      float[] c,
      int cAt,
      int cStride) {
    for (int row = 0, to = cAt; row < rows; row++, to += cStride) {
      if (!adds) {
        Arrays.fill(c, to, to + columns, 0);
      }
      for (int j = 0, from = bAt; j < depth; j++, from += bStride) {
        float weight = a[aAt + row * aStride + j];
        for (int i = 0; i < columns; i++) {
          c[to + i] += weight * b[from + i];
        }
      }
    }
  }

  @Override
  public Blas another() {
    return this;
  }
}
