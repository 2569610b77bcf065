package io.drumfactor.kernels.dispatch;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.backend.BlasSupport;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.backend.SimdSupport;
import io.drumfactor.kernels.direct.DirectPasses;
import io.drumfactor.kernels.fft.FftCost;
import io.drumfactor.kernels.fft.FftPasses;
import io.drumfactor.kernels.fft.PaddedPasses;
import io.drumfactor.kernels.pass.Passes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What runs the products of one shape. It never depends on the threads or on the values. */
public record Route(Backend backend, Convolution convolution) {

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

  public MicroKernels microKernels() {
    return new MicroKernels(backend);
  }

  /** About the floats that its passes keep. */
  public double scratch(Shape shape, int threads) {
    return convolution == Convolution.FFT
        ? FftPasses.scratch(shape, threads)
        : DirectPasses.scratch(shape, microKernels().blocking(), threads);
  }

  /** For a model with terms of these shapes. */
  public Passes passes(List<Shape> terms, Workers workers) {
    if (convolution == Convolution.DIRECT) {
      return new DirectPasses(terms, microKernels(), workers);
    }
    return terms.size() == 1
        ? new FftPasses(terms.getFirst(), workers)
        : new PaddedPasses(terms, workers);
  }
}
