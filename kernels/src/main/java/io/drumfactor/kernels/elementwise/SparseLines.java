package io.drumfactor.kernels.elementwise;

import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.product.Panel;

/**
 * Some lines of a sparse matrix, and all that a walk over their cells reads and writes. Each line
 * has {@code depth} values of its {@code own} factor, and each cell meets as many of the {@code
 * other}. Every panel has {@link #SPARE} floats after its last row.
 *
 * @param mask {@code depth} ones, and then {@link #SPARE} zeros
 * @param weights one for each cell, from the cell {@code weightsFrom} on
 * @param outRow the row of {@code out} for the {@code first} line
 */
public record SparseLines(
    CsrMatrix cells,
    int first,
    int end,
    int depth,
    float[] mask,
    Panel own,
    Panel other,
    float[] weights,
    int weightsFrom,
    Panel out,
    int outRow) {
  /** A kernel may read and write this far past a line's values. */
  public static final int SPARE = 4 * Elements.STEP;
}
