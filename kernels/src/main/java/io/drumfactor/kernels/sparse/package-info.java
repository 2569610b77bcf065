/**
 * Passes over a sparse matrix, whose time goes with its non-zeros. SparsePasses lays the factors
 * out so that all that meets one cell lies together, and walks the rows or the columns as Lines.
 */
package io.drumfactor.kernels.sparse;
