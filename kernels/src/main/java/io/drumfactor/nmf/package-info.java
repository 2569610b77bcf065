/**
 * NMF and convolutive NMF of any non-negative matrix. A builder makes an {@link
 * io.drumfactor.nmf.Nmf}, which fits a matrix and returns its {@link io.drumfactor.nmf.Factors}.
 * Their {@link io.drumfactor.nmf.Basis} can be kept, and applied to new columns.
 */
package io.drumfactor.nmf;
