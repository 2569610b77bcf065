package io.drumfactor.kernels.scalar;

import io.drumfactor.core.Panel;
import io.drumfactor.kernels.pass.Blocking;
import io.drumfactor.kernels.pass.UnfusedProduct;
import java.util.Arrays;

/** The reference product: plain loops. */
public final class ScalarProduct extends UnfusedProduct {
  public ScalarProduct() {
    super(Blocking.AVX2.stride(), ScalarElements.INSTANCE);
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
    float[] in = b.values();
    float[] out = c.values();
    for (int row = 0; row < rows; row++) {
      int to = cAt + row * c.stride();
      if (!adds) {
        Arrays.fill(out, to, to + columns, 0);
      }
      for (int j = 0; j < depth; j++) {
        float weight = a[aAt + row * stride + j];
        int from = bAt + j * b.stride();
        for (int i = 0; i < columns; i++) {
          out[to + i] += weight * in[from + i];
        }
      }
    }
  }
}
