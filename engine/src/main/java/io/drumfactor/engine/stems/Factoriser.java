package io.drumfactor.engine.stems;

import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import java.util.List;

/** Fits each segment of a recording in turn, and shares it out. */
final class Factoriser {
  private final Settings settings;
  private final Kernels kernels;
  private final MaskNetwork network;
  private boolean afterBand;

  Factoriser(Settings settings, Kernels kernels) {
    this.settings = settings;
    this.kernels = kernels;
    network = new MaskNetwork(kernels);
  }

  Sharing next(Mixture mixture, List<Player> players, Steps steps) {
    steps.begin("factorize");
    ScoredModel model = ScoredModel.fit(mixture, players, afterBand, settings, kernels);
    afterBand = model.band() != null;
    steps.begin("resynthesise");
    if (!settings.learnedMasks()) {
      return Sharing.plain(model, settings.maskExponent(), kernels);
    }
    Sharing sharing = Sharing.learned(mixture, players, model, network, kernels);
    return Integer.valueOf(0).equals(settings.bandComponents())
        ? sharing.withoutResidual()
        : sharing;
  }
}
