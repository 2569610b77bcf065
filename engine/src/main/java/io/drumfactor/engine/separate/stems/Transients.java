package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Transient restoration for whole stems: each hit's own share of its stem is silenced before its
 * attack.
 */
final class Transients {
  /** How far a hit may be moved. */
  static final double SEARCH_SECONDS = 0.025;

  private static final double AFTER_SECONDS = 0.01;

  /** Cutting a little early costs nothing, and cutting late costs the attack. */
  private static final double SAFETY_SECONDS = 0.0003;

  /** What is cut ends in a short mirror image, since a step would be handed on as a click. */
  private static final double MIRROR_SECONDS = 0.001;

  /** The frames of an excerpt before and after the one that is centred on its hit. */
  private static final int BEFORE = 5;

  private static final int AFTER = 6;

  /** Iterating needs more, as the excerpt's cut end spoils the frames near it. */
  private static final int AFTER_WHEN_ITERATING = 14;

  /** A hit's activation may begin this many frames before its place. */
  private static final int EARLY_ACTIVATION = 3;

  private final Mixture mixture;
  private final Masks masks;
  private final Repeats repeats;
  private final int[][] onsets;
  private final StemSettings settings;

  /** [drum][hit]. */
  private final Repair[][] repairs;

  /**
   * What is done to one hit, as [channel][sample] from sample {@code origin} on.
   *
   * @param removed its pre-echo
   * @param refined what iterating on the phase adds after the attack
   */
  private record Repair(int attack, int origin, float[][] removed, float[][] refined) {}

  /** Finds every attack, whether or not the settings restore it. */
  Transients(
      Mixture mixture,
      Masks masks,
      Repeats repeats,
      int[][] onsets,
      StemSettings settings,
      Workers workers) {
    this.mixture = mixture;
    this.masks = masks;
    this.repeats = repeats;
    this.onsets = onsets;
    this.settings = settings;
    repairs = new Repair[onsets.length][];
    List<int[]> hits = new ArrayList<>();
    for (int drum = 0; drum < onsets.length; drum++) {
      repairs[drum] = new Repair[onsets[drum].length];
      for (int hit = 0; hit < onsets[drum].length; hit++) {
        hits.add(new int[] {drum, hit});
      }
    }
    workers.run(
        hits.size(),
        (index, worker) -> {
          int[] place = hits.get(index);
          repairs[place[0]][place[1]] = examine(place[0], place[1]);
        });
  }

  /** What is held for each hit of a segment, at most. */
  static double bytesPerHit(Stft stft, int channels, StemSettings settings) {
    double before = (BEFORE + Stft.OVERLAP) * stft.hop();
    double refined = settings.phaseIterations() > 0 ? before + 2 * stft.size() : 0;
    return Float.BYTES * channels * (before + refined);
  }

  int[][] attacks() {
    int[][] attacks = new int[repairs.length][];
    for (int drum = 0; drum < attacks.length; drum++) {
      attacks[drum] = Arrays.stream(repairs[drum]).mapToInt(Repair::attack).toArray();
    }
    return attacks;
  }

  /** All drums' pre-echo in one channel; empty if it is not removed. */
  float[] removed(int channel) {
    float[] removed =
        new float[settings.restoresTransients() ? mixture.samples()[channel].length : 0];
    for (Repair[] drum : repairs) {
      for (Repair repair : drum) {
        add(removed, repair.origin(), repair.removed()[channel], 1);
      }
    }
    return removed;
  }

  void repair(int drum, int channel, float[] stem) {
    for (Repair repair : repairs[drum]) {
      add(stem, repair.origin(), repair.removed()[channel], -1);
      add(stem, repair.origin(), repair.refined()[channel], 1);
    }
  }

  private static void add(float[] sum, int at, float[] term, float sign) {
    for (int i = 0; i < term.length; i++) {
      sum[at + i] += sign * term[i];
    }
  }

  private Repair examine(int drum, int hit) {
    Stft stft = mixture.stft();
    int onset = onsets[drum][hit];
    int iterations = settings.restoresTransients() ? settings.phaseIterations() : 0;
    int centre = (int) Math.round(mixture.frameAt(onset));
    int first = Math.clamp(centre - BEFORE, 0, mixture.frames() - 1);
    int end =
        Math.clamp(
            centre + (iterations > 0 ? AFTER_WHEN_ITERATING : AFTER), first + 1, mixture.frames());
    float[][][] spectra = excerpt(drum, hit, first, end);
    float[][] plain = stft.synthesise(spectra);
    int origin = first * stft.hop();
    int reach = mixture.samplesIn(SEARCH_SECONDS);
    int earliest =
        hit == 0 ? onset - reach : Math.max(onset - reach, (onsets[drum][hit - 1] + onset) / 2);
    int latest =
        hit + 1 == onsets[drum].length
            ? onset + reach
            : Math.min(onset + reach, (onsets[drum][hit + 1] + onset) / 2);
    int attack =
        AttackFinder.find(
            plain,
            onset - origin,
            earliest - origin,
            latest - origin,
            mixture.samplesIn(AFTER_SECONDS));
    float[][] removed = new float[plain.length][0];
    float[][] refined = new float[plain.length][0];
    int silent = attack - mixture.samplesIn(SAFETY_SECONDS);
    for (int channel = 0;
        channel < plain.length && silent > 0 && settings.restoresTransients();
        channel++) {
      removed[channel] = preEcho(plain[channel], silent);
      refined[channel] =
          iterations > 0
              ? refinement(spectra[channel], plain[channel], silent, iterations)
              : refined[channel];
    }
    return new Repair(attack < 0 ? onset : origin + attack, origin, removed, refined);
  }

  /** The hit's own share of these frames, as [channel][frame]. */
  private float[][][] excerpt(int drum, int hit, int first, int end) {
    int from = stretchStart(drum, hit);
    int to = hit + 1 < onsets[drum].length ? stretchStart(drum, hit + 1) : mixture.frames();
    Filter filter = new Filter(mixture);
    float[] shares = new float[repeats.values()];
    float[][][] spectra = new float[mixture.channels()][end - first][mixture.stft().size()];
    for (int frame = Math.max(first, from); frame < end; frame++) {
      masks.ofStretch(drum, from, to, frame, filter.otherMask);
      mixture.groups().spreadLowest(filter.otherMask, shares);
      for (int channel = 0; channel < spectra.length; channel++) {
        masks.ofPart(drum, channel, frame, filter.mask);
        Rows.multiply(filter.mask, filter.otherMask);
        filter.apply(mixture.spectra()[channel][frame], spectra[channel][frame - first]);
        repeats.change(drum, channel, frame, shares, spectra[channel][frame - first]);
      }
    }
    return spectra;
  }

  /** The first frame whose activation belongs to this hit. */
  private int stretchStart(int drum, int hit) {
    double own = mixture.frameAt(onsets[drum][hit]) - ScoredModel.ATTACK_LAG;
    double previous =
        hit == 0
            ? Double.NEGATIVE_INFINITY
            : mixture.frameAt(onsets[drum][hit - 1]) - ScoredModel.ATTACK_LAG;
    return (int) Math.max(0, Math.ceil(Math.max(own - EARLY_ACTIVATION, (own + previous) / 2)));
  }

  private float[] preEcho(float[] plain, int silent) {
    int mirrored =
        Math.min(Math.min(silent, plain.length - silent), mixture.samplesIn(MIRROR_SECONDS));
    float[] preEcho = Arrays.copyOf(plain, silent + mirrored);
    for (int i = 0; i < mirrored; i++) {
      preEcho[silent + i] =
          plain[silent - 1 - i] * (float) (0.5 + 0.5 * Math.cos(Math.PI * i / mirrored));
    }
    return preEcho;
  }

  /** The restored attack fades into the rest of the hit, which keeps the mixture's phase. */
  private float[] refinement(float[][] spectra, float[] plain, int silent, int iterations) {
    Stft stft = mixture.stft();
    PhaseRestorer restorer = new PhaseRestorer(stft, spectra, silent);
    restorer.iterate(iterations);
    float[] change =
        Arrays.copyOf(restorer.signal(), Math.min(plain.length, silent + 2 * stft.size()));
    Arrays.fill(change, 0, silent, 0);
    for (int i = silent; i < change.length; i++) {
      change[i] = (change[i] - plain[i]) * Math.min(1, (float) (change.length - i) / stft.size());
    }
    return change;
  }
}
