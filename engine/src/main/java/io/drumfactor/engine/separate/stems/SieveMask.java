package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.separate.sieve.Sieve;
import io.drumfactor.engine.separate.sieve.SieveBands;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;

/** What the {@link Sieve} takes to be drums in a mixture, without knowing the hits. */
final class SieveMask {
  /** What the masks' log-odds and the sieve's count in their sum, and what is added to it. */
  private static final float MASKS_WEIGHT = 0.45f;

  private static final float SIEVE_WEIGHT = 0.7f;
  private static final float BIAS = -0.3f;

  /**
   * The sieve can miss a whole kit, such as a drum machine that it takes for a bass. So it is half
   * trusted where it gives these odds to all that the masks call drums, and less below.
   */
  private static final double HALF_TRUSTED = Math.exp(-2.6);

  /** Under these log-odds of drums, it is sure of music. */
  private static final float SURE = -2;

  /** Keeps a share's log-odds finite. */
  private static final float LEAST_SHARE = 1e-6f;

  private final Kernels kernels;
  private final int frames;

  /** The log-odds of drums, as [groups, frames]. */
  private final float[] logits;

  private final float[] powers;

  /** The power of each cell that it expects to be no drum. */
  private final float[] music;

  private final double likelyMusic;
  private final double sureMusic;

  SieveMask(Mixture mixture, Sieve sieve, Kernels kernels) {
    this.kernels = kernels;
    frames = mixture.frames();
    SieveBands bands =
        new SieveBands(
            mixture.stft().bins(), (double) mixture.sampleRate() / mixture.stft().size());
    float[] byBand = sieve.logits(mixture.spectra(), bands);
    logits = new float[mixture.magnitudes().length];
    for (int group = 0; group < mixture.groups().count(); group++) {
      double place = SieveBands.place(mixture.hertz(group));
      int below = Math.min((int) place, SieveBands.COUNT - 2);
      float[] row = row(byBand, below);
      Rows.map(row, (float) (below + 1 - place), 0);
      Rows.addScaled(row, row(byBand, below + 1), (float) (place - below));
      System.arraycopy(row, 0, logits, group * frames, frames);
    }
    powers = mixture.powers();
    music = new float[logits.length];
    kernels.sigmoid(logits, music, 0, music.length);
    Rows.map(music, -1, 1);
    Rows.multiply(music, powers);
    double energy = Rows.sum(powers, 0, powers.length);
    likelyMusic = Rows.sum(music, 0, music.length) / energy;
    // A step from 1 to 0 at SURE.
    float[] sure = logits.clone();
    Rows.map(sure, -1000, 1000 * SURE);
    Rows.clamp(sure, 0, 1);
    sureMusic = weighted(powers, sure) / energy;
  }

  /** The share of the energy that it expects to be music. */
  double likelyMusic() {
    return likelyMusic;
  }

  /** The share of the energy that lies where it is sure of music. */
  double sureMusic() {
    return sureMusic;
  }

  /** Whether it has not missed the drums of these weights, the last of which is the residual's. */
  boolean hearsTheDrums(float[][] weights) {
    return trust(drumsShare(weights)) > 0.5;
  }

  /**
   * Moves the line between the drums and the rest, and keeps how the drums divide their share.
   *
   * @param weights each [groups, frames]: the drums', and last the residual's
   */
  void temper(float[][] weights) {
    float[] rest = weights[weights.length - 1];
    float[] before = drums(weights);
    float[] total = before.clone();
    Rows.add(total, rest);
    Rows.divide(before, total);
    Rows.divide(rest, total);
    float[] after = before.clone();
    Rows.map(after, 1, LEAST_SHARE);
    Rows.map(rest, 1, LEAST_SHARE);
    Rows.divide(after, rest);
    Routes.steps(kernels).log(after, after, 0, after.length);
    float trust = trust(before);
    Rows.map(after, 1 + trust * (MASKS_WEIGHT - 1), trust * BIAS);
    Rows.addScaled(after, logits, trust * SIEVE_WEIGHT);
    kernels.sigmoid(after, after, 0, after.length);
    System.arraycopy(after, 0, rest, 0, rest.length);
    Rows.map(rest, -1, 1);
    Rows.multiply(rest, total);
    Rows.map(before, 1, LEAST_SHARE);
    Rows.divide(after, before);
    for (int part = 0; part < weights.length - 1; part++) {
      Rows.multiply(weights[part], after);
    }
  }

  /** From 0 to 1, of the masks that give the drums these shares. */
  private float trust(float[] shares) {
    double doubted = weighted(music, shares);
    double odds =
        Math.max(0, weighted(powers, shares) - doubted)
            / (doubted + Double.MIN_NORMAL)
            / HALF_TRUSTED;
    return (float) (1 - 1 / (1 + odds * odds));
  }

  private static double weighted(float[] values, float[] shares) {
    return Rows.dot(values, 0, shares, 0, values.length);
  }

  /** Of these weights, the last of which is the residual's. */
  LostMusic.Energies energies(float[][] weights) {
    float[] taken = drumsShare(weights);
    Rows.multiply(taken, music);
    return new LostMusic.Energies(byFrame(powers), byFrame(music), byFrame(taken));
  }

  private static float[] drums(float[][] weights) {
    return Sources.sum(Arrays.copyOf(weights, weights.length - 1));
  }

  private static float[] drumsShare(float[][] weights) {
    float[] share = drums(weights);
    float[] total = share.clone();
    Rows.add(total, weights[weights.length - 1]);
    Rows.divide(share, total);
    return share;
  }

  private float[] byFrame(float[] cells) {
    float[] sums = new float[frames];
    for (int group = 0; group < cells.length / frames; group++) {
      Rows.add(sums, row(cells, group));
    }
    return sums;
  }

  private float[] row(float[] cells, int index) {
    return Arrays.copyOfRange(cells, index * frames, (index + 1) * frames);
  }
}
