package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.separate.masks.Clues;
import io.drumfactor.engine.separate.masks.MaskBands;
import io.drumfactor.engine.separate.masks.MaskSource;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The model's parts as the masks' network takes them: one source for all the drums of a voice, and
 * last what is no drum.
 */
final class Sources {
  /** Keeps products of two values clear of denormal numbers, which are slow. */
  private static final float TINY = 1e-15f;

  private final Mixture mixture;
  private final List<ActiveDrum> players;
  private final Banding banding;

  /** For each source, its parts. */
  private final List<List<Integer>> members = new ArrayList<>();

  private final float[][] parts;

  /** For each source, the sum of its parts' squares. */
  private final float[][] powers;

  /** {@code parts} are each [groups, frames]: the players', and then the accompaniment's. */
  Sources(Mixture mixture, List<ActiveDrum> players, float[][] parts, Kernels kernels) {
    this.mixture = mixture;
    this.players = players;
    this.parts = parts;
    banding = new Banding(mixture);
    for (int part = 0; part < players.size(); part++) {
      sourceFor(players.get(part)).add(part);
    }
    members.add(List.of(players.size()));
    powers = new float[members.size()][];
    kernels
        .workers()
        .run(
            powers.length,
            (source, worker) -> {
              powers[source] = new float[parts[0].length];
              members
                  .get(source)
                  .forEach(part -> Rows.addProducts(powers[source], parts[part], parts[part]));
            });
  }

  private List<Integer> sourceFor(ActiveDrum player) {
    for (List<Integer> source : members) {
      if (player.voice() != null && players.get(source.getFirst()).voice() == player.voice()) {
        return source;
      }
    }
    members.add(new ArrayList<>());
    return members.getLast();
  }

  Clues clues(Kernels kernels) {
    float[] heard = mixture.powers();
    float[] bandPowers = banding.sums(heard);
    float[] total = sum(powers);
    MaskSource[] sources = new MaskSource[powers.length];
    kernels
        .workers()
        .run(
            sources.length,
            (source, worker) -> {
              float[] own = ratios(powers[source].clone(), total);
              Rows.multiply(own, heard);
              sources[source] = source(source, ratios(banding.sums(own), bandPowers));
            });
    float[] fit = ratios(banding.sums(sum(parts)), banding.sums(mixture.magnitudes()));
    return Clues.of(magnitudesOfBins(bandPowers), fit, List.of(sources), kernels);
  }

  private MaskSource source(int index, float[] shares) {
    if (index == members.size() - 1) {
      return new MaskSource(MaskSource.NO_DRUM, new double[0], shares);
    }
    double[] hits = new double[0];
    for (int part : members.get(index)) {
      int[] onsets = players.get(part).onsets();
      int at = hits.length;
      hits = Arrays.copyOf(hits, at + onsets.length);
      for (int onset : onsets) {
        hits[at++] = mixture.frameAt(onset);
      }
    }
    Arrays.sort(hits);
    return new MaskSource(
        MaskSource.kindOf(players.get(members.get(index).getFirst()).voice()), hits, shares);
  }

  private float[] magnitudesOfBins(float[] bandPowers) {
    int frames = mixture.frames();
    float[] magnitudes = new float[bandPowers.length];
    for (int band = 0; band < MaskBands.COUNT; band++) {
      float perBin = 1f / banding.bins(band, mixture.groups());
      for (int i = band * frames; i < (band + 1) * frames; i++) {
        magnitudes[i] = (float) Math.sqrt(bandPowers[i] * perBin);
      }
    }
    return magnitudes;
  }

  /**
   * Each part's mask, as [groups, frames], from each source's, as [bands, frames]. The drums of one
   * source divide it as the NMFD does.
   */
  float[][] masksOfParts(float[][] ofSources, Kernels kernels) {
    float[][] masks = new float[parts.length][];
    kernels
        .workers()
        .run(
            ofSources.length,
            (source, worker) -> {
              float[] whole = banding.spread(ofSources[source]);
              for (int part : members.get(source)) {
                masks[part] =
                    members.get(source).size() == 1
                        ? whole
                        : portion(whole, parts[part], powers[source]);
              }
            });
    return masks;
  }

  /** Moves each part's mask this far towards the model's own. */
  void blendWithModel(float[][] masks, float amount, Kernels kernels) {
    float[] perPower = ratios(Rows.filled(parts[0].length, amount), sum(powers));
    kernels
        .workers()
        .run(
            masks.length,
            (index, worker) -> {
              float[] mask = masks[index];
              float[] part = parts[index];
              for (int i = 0; i < mask.length; i++) {
                mask[i] = (1 - amount) * mask[i] + part[i] * part[i] * perPower[i];
              }
            });
  }

  private static float[] portion(float[] whole, float[] part, float[] power) {
    float[] portion = new float[whole.length];
    for (int i = 0; i < portion.length; i++) {
      portion[i] = whole[i] * (part[i] * part[i] / power[i] + TINY);
    }
    return portion;
  }

  /** Above 0, so that it can divide. */
  static float[] sum(float[][] terms) {
    float[] sum = Rows.filled(terms[0].length, Float.MIN_NORMAL);
    for (float[] term : terms) {
      Rows.add(sum, term);
    }
    return sum;
  }

  /** In place, and above 0. */
  private static float[] ratios(float[] values, float[] divisors) {
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] / (divisors[i] + Kernels.FLOOR) + TINY;
    }
    return values;
  }
}
