package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.separate.masks.MaskNetwork;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * A segment's model, and how it divides the mixture before the channels are told apart.
 *
 * @param parts the {@link ScoredModel#parts}
 * @param weights [groups, frames] for each drum, and then for the residual if that takes part. A
 *     mask is one weight over the sum of all. Each is a magnitude to the masks' exponent
 */
record Sharing(ScoredModel model, float[][] parts, float[][] weights) {
  /** The network has heard only rendered songs, so the NMFD keeps this much of a say in one. */
  private static final float TRUST_IN_MODEL = 0.2f;

  /** The model's parts, raised to the exponent, as the paper has it. */
  static Sharing plain(ScoredModel model, double exponent, Kernels kernels) {
    float[][] parts = model.parts(kernels);
    float[][] weights = new float[parts.length - (model.band() == null ? 1 : 0)][parts[0].length];
    kernels
        .workers()
        .run(
            weights.length, (part, worker) -> Masks.raise(parts[part], 1, exponent, weights[part]));
    return new Sharing(model, parts, weights);
  }

  static Sharing learned(
      Mixture mixture,
      List<ActiveDrum> players,
      ScoredModel model,
      MaskNetwork network,
      Kernels kernels) {
    float[][] parts = model.parts(kernels);
    Sources sources = new Sources(mixture, players, parts, kernels);
    float[][] weights = sources.masksOfParts(network.masks(sources.clues(kernels)), kernels);
    if (model.band() != null) {
      sources.blendWithModel(weights, TRUST_IN_MODEL, kernels);
    }
    float[] squares = mixture.magnitudes().clone();
    Rows.map(squares, 1, Mixture.FAINTEST);
    Rows.multiply(squares, squares);
    kernels.workers().run(weights.length, (part, worker) -> Rows.multiply(weights[part], squares));
    return new Sharing(model, parts, weights);
  }

  /** The last part's share of all the weights. */
  double residualShare() {
    double[] sums =
        Arrays.stream(weights).mapToDouble(row -> Rows.sum(row, 0, row.length)).toArray();
    return sums[sums.length - 1] / Arrays.stream(sums).sum();
  }

  /** The drums divide everything among themselves. */
  Sharing withoutResidual() {
    return new Sharing(model, parts, Arrays.copyOf(weights, model.drums().shape().components()));
  }
}
