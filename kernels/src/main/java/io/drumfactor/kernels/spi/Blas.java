package io.drumfactor.kernels.spi;

/** A loaded BLAS. Each call runs on the calling thread alone, and an instance serves one thread. */
public interface Blas {
  /** The library's name, version and CPU kernel. */
  String description();

  /**
   * Row-major C = A B, or C += A B, on parts of heap arrays. The caller keeps each call short,
   * since the garbage collector waits for it.
   */
  void sgemm(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aOffset,
      int aStride,
      float[] b,
      int bOffset,
      int bStride,
      boolean accumulate,
      float[] c,
      int cOffset,
      int cStride);

  /** The same library for one more thread. An instance holds on to the arrays that it is given. */
  Blas another();
}
