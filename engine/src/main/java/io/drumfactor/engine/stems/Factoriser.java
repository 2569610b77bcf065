package io.drumfactor.engine.stems;

import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import java.util.List;

/**
 * Fits each segment of a recording in turn, and shares it out. Free components would take the
 * drums' own tails, so they join only where the network hears an accompaniment.
 */
final class Factoriser {
  /** With the drums fitted alone, it gave real drums' residual up to 0.015, and songs' over 0.4. */
  private static final double ACCOMPANIED = 0.02;

  /** After a segment with an accompaniment, this share spares the trial without one. */
  private static final double STILL_ACCOMPANIED = 0.25;

  private final Settings settings;
  private final Kernels kernels;
  private final MaskNetwork network;
  private boolean accompanied;

  Factoriser(Settings settings, Kernels kernels) {
    this.settings = settings;
    this.kernels = kernels;
    network = new MaskNetwork(kernels);
  }

  Sharing next(Mixture mixture, List<Player> players, Steps steps) {
    steps.begin("factorize");
    Integer given = settings.bandComponents();
    if (given == null) {
      Sharing heard = asHeard(mixture, players);
      steps.begin("resynthesise");
      return settings.learnedMasks() ? heard : plain(heard.model());
    }
    ScoredModel model = ScoredModel.with(given, mixture, players, settings, kernels);
    steps.begin("resynthesise");
    if (!settings.learnedMasks()) {
      return plain(model);
    }
    Sharing sharing = learned(mixture, players, model);
    return given == 0 ? sharing.withoutResidual() : sharing;
  }

  private Sharing plain(ScoredModel model) {
    return Sharing.plain(model, settings.maskExponent(), kernels);
  }

  private Sharing asHeard(Mixture mixture, List<Player> players) {
    Sharing beside = accompanied ? besideAccompaniment(mixture, players) : null;
    if (beside != null && beside.residualShare() > STILL_ACCOMPANIED) {
      return beside;
    }
    Sharing alone =
        learned(mixture, players, ScoredModel.alone(mixture, players, settings, kernels));
    accompanied = alone.residualShare() > ACCOMPANIED;
    if (!accompanied) {
      return alone;
    }
    return beside != null ? beside : besideAccompaniment(mixture, players);
  }

  private Sharing besideAccompaniment(Mixture mixture, List<Player> players) {
    return learned(mixture, players, ScoredModel.accompanied(mixture, players, settings, kernels));
  }

  private Sharing learned(Mixture mixture, List<Player> players, ScoredModel model) {
    return Sharing.learned(mixture, players, model, network, kernels);
  }
}
