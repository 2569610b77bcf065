/**
 * All code that uses the Vector API: the tiles of SimdProduct, the SparseTiles, the butterflies and
 * Spectra of the FFT, and SimdElements. Lanes holds the vector width and the rules that keep the
 * JIT from boxing. Nothing here may load before SimdSupport has agreed.
 */
package io.drumfactor.kernels.simd;
