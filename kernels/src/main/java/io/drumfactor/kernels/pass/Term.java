package io.drumfactor.kernels.pass;

/**
 * One term of a model, with its own K and L, and what a pass finds for it.
 *
 * @param gains the transposed convolution, [K,T]: Σ_n Σ_τ W[k,n,τ] R[n,t+τ]
 * @param gradient [K,N,L]: Σ_t R[n,t] H[k,t−τ]
 */
public record Term(float[] templates, float[] activations, Target gains, Target gradient) {}
