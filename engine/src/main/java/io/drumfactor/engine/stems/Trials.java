package io.drumfactor.engine.stems;

import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.kernels.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's fits with and without an accompaniment, each made when it is first needed. Free
 * components would take the drums' own tails, so they join only where the network hears one.
 */
final class Trials {
  /** With the drums fitted alone, it gave real drums' residual up to 0.015, and songs' over 0.4. */
  private static final double ACCOMPANIED = 0.02;

  /** After a segment with an accompaniment, this share spares the trial without one. */
  private static final double STILL_ACCOMPANIED = 0.25;

  private final Mixture mixture;
  private final List<Player> players;
  private final StemSettings settings;
  private final MaskNetwork network;
  private final Kernels kernels;
  private @Nullable Sharing alone;
  private @Nullable Sharing beside;

  Trials(
      Mixture mixture,
      List<Player> players,
      StemSettings settings,
      MaskNetwork network,
      Kernels kernels) {
    this.mixture = mixture;
    this.players = players;
    this.settings = settings;
    this.network = network;
    this.kernels = kernels;
  }

  /** Whether it has an accompaniment, given whether the segment before had one. */
  boolean isAccompanied(boolean before) {
    if (players.isEmpty()) {
      return before;
    } else if (settings.bandComponents() != null) {
      return false;
    }
    boolean accompanied =
        (before && beside().residualShare() > STILL_ACCOMPANIED)
            || alone().residualShare() > ACCOMPANIED;
    if (accompanied) {
      beside();
    }
    return accompanied;
  }

  /** Where there are players. It is the last call. */
  Sharing sharing(boolean accompanied) {
    Integer given = settings.bandComponents();
    if (given == null) {
      Sharing heard = accompanied ? beside() : alone();
      alone = null;
      beside = null;
      return settings.learnedMasks() ? heard : plain(heard.model());
    }
    ScoredModel model = ScoredModel.with(given, mixture, players, settings, kernels);
    if (!settings.learnedMasks()) {
      return plain(model);
    }
    return given == 0 ? learned(model).withoutResidual() : learned(model);
  }

  private Sharing alone() {
    alone = alone != null ? alone : learned(ScoredModel.alone(mixture, players, settings, kernels));
    return alone;
  }

  private Sharing beside() {
    beside =
        beside != null
            ? beside
            : learned(ScoredModel.accompanied(mixture, players, settings, kernels));
    return beside;
  }

  private Sharing plain(ScoredModel model) {
    return Sharing.plain(model, settings.maskExponent(), kernels);
  }

  private Sharing learned(ScoredModel model) {
    return Sharing.learned(mixture, players, model, network, kernels);
  }
}
