package io.drumfactor.kernels.spi;

/** How drumfactor-native-config plugs in. Creating a provider loads no native code. */
public interface BlasProvider {
  /**
   * Loads the library on first use.
   *
   * @throws UnsupportedOperationException with the reason and the remedy, if it cannot be loaded
   */
  Blas load();

  /**
   * Whether a saved benchmark of this kind of CPU shows BLAS to win or tie against SIMD on the
   * products of a bins x frames matrix with this many components. Loads no native code.
   */
  boolean isAsFast(int vectorBits, int bins, int frames, int components);
}
