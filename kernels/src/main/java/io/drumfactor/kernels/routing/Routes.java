package io.drumfactor.kernels.routing;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.fft.PaddedPasses;
import java.util.List;

/** Finds out what some {@link Kernels} would run, for code that needs more than a Convolver. */
public final class Routes {
  /** Up to this L, several terms are quicker summed directly than padded for the FFT. */
  private static final int LONGEST_DIRECT = 128;

  private static final Shape SMALLEST = new Shape(1, 1, 1, 1);

  private Routes() {}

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

  /** The route of small products, such as those of a network's layers. */
  public static Route ofSmallProducts(Kernels kernels) {
    return new Route(of(kernels, SMALLEST).backend(), Convolution.DIRECT);
  }

  /** The same kernels, summing directly unless the FFT was forced. */
  public static Kernels preferringDirect(Kernels kernels) {
    // Nothing else gives a single lag to the FFT.
    return kernels.using(of(kernels, SMALLEST).convolution());
  }

  /** The element-wise steps that go with these kernels. This loads no BLAS. */
  public static ArraySteps steps(Kernels kernels) {
    return new ArraySteps(MicroKernels.elements(kernels.usesVectors()));
  }
}
