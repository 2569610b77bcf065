package io.drumfactor.kernels.backend;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.blas.BlasProduct;
import io.drumfactor.kernels.blas.ScalarBlas;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.elementwise.ScalarElements;
import io.drumfactor.kernels.product.Blocking;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.simd.Lanes;
import io.drumfactor.kernels.simd.SimdProduct;
import io.drumfactor.kernels.simd.WarmUp;
import io.drumfactor.kernels.spi.Blas;

/** A backend's innermost code, with the block sizes that suit it. */
public record MicroKernels(Backend backend) {
  /** The product for one more thread. */
  public Product newProduct() {
    if (backend != Backend.SIMD) {
      Blas blas = backend == Backend.BLAS ? BlasSupport.blas() : new ScalarBlas();
      return new BlasProduct(blas, stride(), elements());
    }
    WarmUp.await();
    return new SimdProduct();
  }

  /** The distance between the rows of a product's left operand. */
  public int stride() {
    return blocking().stride();
  }

  public Blocking blocking() {
    if (backend == Backend.SIMD) {
      return Lanes.BLOCKING;
    }
    return backend == Backend.BLAS ? Blocking.BLAS : Blocking.SCALAR;
  }

  public Elements elements() {
    return elements(backend != Backend.SCALAR && SimdSupport.obstacle() == null);
  }

  /** The element-wise steps, on the Vector API or in plain loops. */
  public static Elements elements(boolean vectors) {
    return vectors ? SimdSupport.elements() : ScalarElements.INSTANCE;
  }
}
