package io.drumfactor.nmf.model;

/**
 * The parameters of the sigmoidal model: H[k,t] = σ(a[k]) σ(G[k,t]).
 *
 * @param activations G[K,T]
 * @param amplitudes a[K]
 */
public record Logits(float[] activations, float[] amplitudes) {
  public static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  public static double logit(double probability) {
    return Math.log(probability / (1 - probability));
  }
}
