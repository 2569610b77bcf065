/**
 * The products by FFT. FftPasses cuts the data by a Layout, whose size FftCost picks. A FftBlock
 * makes the ratio from the FactorSpectra, and TransposePass or GradientPass sums its spectrum.
 * RealTransform lends the same Transform to spectrograms.
 */
package io.drumfactor.kernels.fft;
