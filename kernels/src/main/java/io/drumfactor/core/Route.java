package io.drumfactor.core;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.direct.DirectPasses;
import io.drumfactor.kernels.fft.FftCost;
import io.drumfactor.kernels.fft.FftPasses;
import io.drumfactor.kernels.fft.PaddedPasses;
import io.drumfactor.kernels.pass.BlasProduct;
import io.drumfactor.kernels.pass.Blocking;
import io.drumfactor.kernels.pass.Elements;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.scalar.ScalarBlas;
import io.drumfactor.kernels.scalar.ScalarElements;
import io.drumfactor.kernels.select.BlasSupport;
import io.drumfactor.kernels.select.SimdSupport;
import io.drumfactor.kernels.simd.Lanes;
import io.drumfactor.kernels.simd.SimdProduct;
import io.drumfactor.kernels.simd.WarmUp;
import io.drumfactor.kernels.spi.Blas;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What runs the products of one shape. It never depends on the threads or on the values. */
public record Route(Backend backend, Convolution convolution) {
  /** Up to this L, several terms are quicker summed directly than padded for the FFT. */
  private static final int LONGEST_DIRECT = 128;

  /** The fastest route that agrees with what is forced. */
  public static Route choose(
      Shape shape, @Nullable Backend backend, @Nullable Convolution convolution) {
    boolean vectors = backend == null ? SimdSupport.obstacle() == null : backend == Backend.SIMD;
    if (convolution == null
        ? vectors && FftCost.beatsDirect(shape)
        : convolution == Convolution.FFT) {
      return new Route(Backend.SIMD, Convolution.FFT);
    } else if (backend != null) {
      return new Route(backend, Convolution.DIRECT);
    }
    // BLAS is asked last, as that loads it.
    boolean blas =
        !vectors
            || (shape.lags() == 1
                && BlasSupport.isAsFast(shape.bins(), shape.frames(), shape.components()));
    if (blas && BlasSupport.obstacle() == null) {
      return new Route(Backend.BLAS, Convolution.DIRECT);
    }
    return new Route(vectors ? Backend.SIMD : Backend.SCALAR, Convolution.DIRECT);
  }

  /** The route that these kernels take at a shape. */
  public static Route of(Kernels kernels, Shape shape) {
    Convolver convolver = kernels.convolver(shape);
    return new Route(convolver.backend(), convolver.convolution());
  }

  /** The route for a model of several terms. An FFT would pad them all to the longest. */
  public static Route of(Kernels kernels, List<Shape> terms) {
    Shape padded = PaddedPasses.padded(terms);
    return of(
        terms.size() == 1 || padded.lags() > LONGEST_DIRECT ? kernels : preferringDirect(kernels),
        padded);
  }

  /** The route of the networks' layers, whose products are all small. */
  public static Route ofLayers(Kernels kernels) {
    return new Route(of(kernels, new Shape(1, 1, 1, 1)).backend(), Convolution.DIRECT);
  }

  /** The same kernels, summing directly unless the FFT was forced. */
  public static Kernels preferringDirect(Kernels kernels) {
    // Nothing else gives a single lag to the FFT.
    return kernels.using(of(kernels, new Shape(1, 1, 1, 1)).convolution());
  }

  /** The product for one more thread. */
  public Product newProduct() {
    if (backend != Backend.SIMD) {
      Blas blas = backend == Backend.BLAS ? BlasSupport.blas() : new ScalarBlas();
      return new BlasProduct(blas, stride(), elements());
    }
    WarmUp.await();
    return new SimdProduct();
  }

  /** That of its products' left operands. */
  public int stride() {
    return blocking().stride();
  }

  public Blocking blocking() {
    if (backend == Backend.SIMD) {
      return Lanes.BLOCKING;
    }
    return backend == Backend.BLAS ? Blocking.BLAS : Blocking.AVX2;
  }

  public Elements elements() {
    boolean vectors = backend != Backend.SCALAR && SimdSupport.obstacle() == null;
    return vectors ? SimdSupport.elements() : ScalarElements.INSTANCE;
  }

  /** About the floats that its passes keep. */
  public double scratch(Shape shape, int threads) {
    return convolution == Convolution.FFT
        ? FftPasses.scratch(shape, threads)
        : DirectPasses.scratch(shape, blocking(), threads);
  }

  /** For a model with terms of these shapes. */
  public Passes passes(List<Shape> terms, Workers workers) {
    if (convolution == Convolution.DIRECT) {
      return new DirectPasses(terms, this, workers);
    }
    return terms.size() == 1
        ? new FftPasses(terms.getFirst(), workers)
        : new PaddedPasses(terms, workers);
  }
}
