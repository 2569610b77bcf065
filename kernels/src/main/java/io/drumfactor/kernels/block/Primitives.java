package io.drumfactor.kernels.block;

/** What a backend gives to the loops that all backends share. */
public interface Primitives {
  /** A product for one more thread. */
  Product newProduct();

  Elements elements();

  /** Whether overlapping rows of B are free, or have to be unfolded first. */
  boolean readsOverlappingRows();
}
