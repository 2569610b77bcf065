package io.drumfactor.engine.stems;

import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import java.util.List;

/** Fits each segment of a recording in turn, and shares it out. */
final class Factoriser {
  private static final double DRONE_IN_RESIDUAL = 0.1;
  private static final double DRONE_HELD = 0.3;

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
    if (settings.bandComponents() == null && !afterBand && hearsDrone(mixture, sharing)) {
      model = ScoredModel.accompanied(mixture, players, settings, kernels);
      afterBand = true;
      sharing = Sharing.learned(mixture, players, model, network, kernels);
    }
    return Integer.valueOf(0).equals(settings.bandComponents())
        ? sharing.withoutResidual()
        : sharing;
  }

  /**
   * Long templates fit a drone as well as they fit a ringing kick. The network tells them apart.
   */
  private static boolean hearsDrone(Mixture mixture, Sharing sharing) {
    return sharing.residualShare() > DRONE_IN_RESIDUAL && HeldSound.share(mixture) > DRONE_HELD;
  }
}
