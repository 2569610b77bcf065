/** The product as calls of sgemm, which is that of OpenBLAS or else plain loops. */
package io.drumfactor.kernels.blas;
