package io.drumfactor.kernels.scalar;

import io.drumfactor.kernels.block.Elements;
import io.drumfactor.kernels.block.Primitives;
import io.drumfactor.kernels.block.Product;
import java.util.Arrays;

/** The reference backend: plain loops. */
public final class ScalarPrimitives implements Primitives, Product {
  @Override
  public Product newProduct() {
    return this;
  }

  @Override
  public Elements elements() {
    return ScalarElements.INSTANCE;
  }

  @Override
  public boolean readsOverlappingRows() {
    return true;
  }

  @Override
  public void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      float[] b,
      int[] bRows,
      boolean accumulate,
      float[] c,
      int cAt,
      int cStride) {
    for (int row = 0; row < rows; row++) {
      int to = cAt + row * cStride;
      if (!accumulate) {
        Arrays.fill(c, to, to + columns, 0);
      }
      for (int j = 0; j < depth; j++) {
        float weight = a[aAt + row * STRIDE + j];
        int from = bRows[j];
        for (int i = 0; i < columns; i++) {
          c[to + i] += weight * b[from + i];
        }
      }
    }
  }
}
