package io.drumfactor.engine.stems;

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
  private final StemNetworks networks;
  private final Kernels kernels;
  private final HeldTones tones;
  private @Nullable Sharing alone;
  private @Nullable Sharing beside;
  private LostMusic.@Nullable Energies energies;

  Trials(
      Mixture mixture,
      List<Player> players,
      StemSettings settings,
      StemNetworks networks,
      Kernels kernels) {
    this.mixture = mixture;
    this.players = players;
    this.settings = settings;
    this.networks = networks;
    tones = new HeldTones(mixture);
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
      return settings.learnedMasks() ? tempered(heard) : plain(heard.model());
    }
    ScoredModel model = ScoredModel.with(given, mixture, players, settings, kernels);
    if (!settings.learnedMasks()) {
      return plain(model);
    }
    return given == 0
        ? Sharing.learned(mixture, players, model, networks.masks(), kernels).withoutResidual()
        : tempered(learned(model));
  }

  /** After {@link #sharing}, if the sieve was asked. */
  LostMusic.@Nullable Energies energies() {
    return energies;
  }

  /**
   * The sieve takes the ring of some drums for music, so it is asked only beside an accompaniment.
   */
  private Sharing tempered(Sharing sharing) {
    if (sharing.model().band() != null) {
      Opinion opinion = new Opinion(mixture, networks.sieve(), kernels);
      opinion.temper(sharing.weights());
      tones.giveBack(sharing.weights());
      energies = opinion.energies(sharing.weights());
    }
    return sharing;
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
    Sharing sharing = Sharing.learned(mixture, players, model, networks.masks(), kernels);
    tones.giveBack(sharing.weights());
    return sharing;
  }
}
