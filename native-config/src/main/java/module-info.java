import org.jspecify.annotations.NullMarked;

/** OpenBLAS for the kernels, and the table of which shapes go to it. It has no API of its own. */
@NullMarked
module io.drumfactor.nativeconfig {
  requires io.drumfactor.kernels;
  requires static org.jspecify;

  provides io.drumfactor.kernels.spi.BlasProvider with
      io.drumfactor.nativeconfig.OpenBlasProvider;
}
