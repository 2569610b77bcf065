/**
 * NumPy's .npy and .npz files. FactorsFile is the part of factors.npz that a fit can start from.
 */
package io.drumfactor.engine.io.npy;
