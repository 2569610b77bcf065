/**
 * SimdSupport and BlasSupport say whether a backend can run, and if not, why. MicroKernels hands
 * out its code.
 */
package io.drumfactor.kernels.backend;
