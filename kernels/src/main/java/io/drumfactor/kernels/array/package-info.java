/**
 * Flat arrays: Rows fills, scales and reduces them, Buffers aligns them, a CsrMatrix holds a sparse
 * one, and Cholesky solves small systems.
 */
package io.drumfactor.kernels.array;
