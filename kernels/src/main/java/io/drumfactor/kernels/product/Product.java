package io.drumfactor.kernels.product;

import io.drumfactor.kernels.backend.MicroKernels;

/**
 * The matrix product under every direct pass and every network's layer. An instance serves one
 * thread. It works in whole tiles, so it may read and write up to {@link #MORE_ROWS} rows more than
 * it is asked for. It may also round the columns up: to a multiple of 16 for {@code STORE}, and
 * otherwise of {@link #COLUMN_STEP}.
 */
public interface Product {
  /** The rows of a tile. This divides 25 and 1025. */
  int ROW_STEP = 5;

  /** A narrow tile has twice the rows. */
  int MORE_ROWS = 2 * ROW_STEP - 1;

  int COLUMN_STEP = 32;

  /**
   * What becomes of the sums S before they leave the registers. X is laid out as C is. Unless they
   * are only stored, they first gain a bias, which follows each row of A.
   */
  enum Epilogue {
    /** C = S. */
    STORE,
    /** C = X / S, raised by the ratio's floor. The bias must be the model's floor. */
    DIVIDE,
    /** X = max(S, 0), and after that C = S. */
    RECTIFY
  }

  /**
   * S = A[rows,depth] B[depth,columns], plus C if it {@code adds}. A's rows lie {@link
   * MicroKernels#stride} apart, which also bounds the depth; {@link Packed} takes any.
   */
  void multiply(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      Panel b,
      int bAt,
      boolean adds,
      Panel c,
      int cAt,
      Epilogue epilogue,
      float[] x,
      int xAt);
}
