package io.drumfactor.kernels.blas;

import io.drumfactor.kernels.block.Elements;
import io.drumfactor.kernels.block.Primitives;
import io.drumfactor.kernels.block.Product;
import io.drumfactor.kernels.spi.Blas;

/** The BLAS backend. BLAS has no element-wise steps, so it borrows another backend's. */
public record BlasPrimitives(Blas blas, Elements elements) implements Primitives {
  @Override
  public Product newProduct() {
    return new BlasProduct(blas);
  }

  @Override
  public boolean readsOverlappingRows() {
    return false;
  }
}
