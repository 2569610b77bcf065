package io.drumfactor.engine.separate.stems;

import io.drumfactor.kernels.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's fits with and without an accompaniment, each made when it is first needed. Free
 * components would take the drums' own tails, so they join only where a network hears one.
 */
final class CandidateFits {
  /** With the drums fitted alone, it gave real drums' residual up to 0.015, and songs' over 0.4. */
  private static final double ACCOMPANIED = 0.02;

  /** The share that the sieve is sure is music. Most drums alone give under 0.025. */
  private static final double SURE_MUSIC = 0.03;

  /** After a segment with an accompaniment, it need only expect this share to be music. */
  private static final double LIKELY_MUSIC = 0.04;

  /** Where it expects less, what the masks leave over is a drum's ring. */
  private static final double LEAST_MUSIC = 0.03;

  /** After a segment with an accompaniment, this share spares the trial without one. */
  private static final double STILL_ACCOMPANIED = 0.25;

  /** Free components that get so much more than the sieve expects have taken a long kick. */
  private static final double MOST_DISAGREEMENT = 0.4;

  private final Mixture mixture;
  private final List<ActiveDrum> players;
  private final StemSettings settings;
  private final StemNetworks networks;
  private final Kernels kernels;
  private @Nullable HeldTones tones;
  private @Nullable SieveMask sieveMask;
  private @Nullable Sharing alone;
  private @Nullable Sharing beside;
  private LostMusic.@Nullable Energies energies;
  private @Nullable Boolean agreed;

  CandidateFits(
      Mixture mixture,
      List<ActiveDrum> players,
      StemSettings settings,
      StemNetworks networks,
      Kernels kernels) {
    this.mixture = mixture;
    this.players = players;
    this.settings = settings;
    this.networks = networks;
    this.kernels = kernels;
  }

  /** Whether it has an accompaniment, given whether the segment before had one. */
  boolean isAccompanied(boolean before) {
    if (players.isEmpty()) {
      return before;
    } else if (settings.bandComponents() != null) {
      return false;
    }
    double music = sieveMask().likelyMusic();
    boolean goesOn = before && music > LIKELY_MUSIC;
    boolean accompanied =
        (goesOn && beside().residualShare() > STILL_ACCOMPANIED)
            || ((goesOn || sieveMask().sureMusic() > SURE_MUSIC) && networksAgree())
            || (music > LEAST_MUSIC && alone().residualShare() > ACCOMPANIED);
    if (accompanied) {
      beside();
    }
    return accompanied;
  }

  private boolean networksAgree() {
    if (agreed == null) {
      agreed =
          beside().residualShare() < sieveMask().likelyMusic() + MOST_DISAGREEMENT
              && sieveMask().hearsTheDrums(beside().weights());
    }
    return agreed;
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

  /** After {@link #sharing}, if the sieve had a say. */
  LostMusic.@Nullable Energies energies() {
    return energies;
  }

  /** The sieve takes a little of any ring for music, so it has a say only beside real music. */
  private Sharing tempered(Sharing sharing) {
    if (sharing.model().band() != null) {
      sieveMask().temper(sharing.weights());
      tones().giveBack(sharing.weights());
      energies = sieveMask().energies(sharing.weights());
    }
    sieveMask = null;
    return sharing;
  }

  private SieveMask sieveMask() {
    sieveMask = sieveMask != null ? sieveMask : new SieveMask(mixture, networks.sieve(), kernels);
    return sieveMask;
  }

  private HeldTones tones() {
    tones = tones != null ? tones : new HeldTones(mixture);
    return tones;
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
    tones().giveBack(sharing.weights());
    return sharing;
  }
}
