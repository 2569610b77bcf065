import org.jspecify.annotations.NullMarked;

/**
 * Convolutive NMF of any matrix. Start at {@link io.drumfactor.nmf.Nmf}, or for the bare products
 * at {@link io.drumfactor.kernels.Kernels}.
 */
@NullMarked
module io.drumfactor.kernels {
  requires jdk.management;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports io.drumfactor.kernels;
  exports io.drumfactor.nmf;
  exports io.drumfactor.kernels.array to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.backend to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.dispatch to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.elementwise to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.fft to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.parallel to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.product to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.routing to
      io.drumfactor.engine;
  exports io.drumfactor.nmf.method to
      io.drumfactor.engine;
  exports io.drumfactor.nmf.model to
      io.drumfactor.engine;
  exports io.drumfactor.kernels.spi to
      io.drumfactor.nativeconfig;

  uses io.drumfactor.kernels.spi.BlasProvider;
}
