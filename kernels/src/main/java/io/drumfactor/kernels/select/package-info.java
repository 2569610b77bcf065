/** Decides what runs. SimdSupport and BlasSupport say whether a backend can, and if not, why. */
package io.drumfactor.kernels.select;
