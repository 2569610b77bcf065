package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.separate.masks.MaskBands;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/** Which of a mixture's groups of bins make up each of the {@link MaskBands}. */
final class Banding {
  private final int frames;
  private final int[] bandOfGroup;
  private final int[] firstGroups = new int[MaskBands.COUNT];
  private final int[] endGroups = new int[MaskBands.COUNT];

  /** A band that holds no group's centre borrows the nearest group. */
  Banding(Mixture mixture) {
    frames = mixture.frames();
    double[] places = new double[mixture.groups().count()];
    Arrays.setAll(places, group -> MaskBands.place(mixture.hertz(group)));
    bandOfGroup = new int[places.length];
    Arrays.setAll(bandOfGroup, group -> Math.min((int) places[group], MaskBands.COUNT - 1));
    int group = 0;
    for (int band = 0; band < MaskBands.COUNT; band++) {
      int first = group;
      while (group < places.length && bandOfGroup[group] == band) {
        group++;
      }
      if (group == first) {
        boolean lower =
            first == places.length
                || (first > 0 && places[first - 1] + places[first] > 2 * band + 1);
        first -= lower ? 1 : 0;
      }
      firstGroups[band] = first;
      endGroups[band] = Math.max(group, first + 1);
    }
  }

  int bins(int band, BinGroups groups) {
    int bins = 0;
    for (int group = firstGroups[band]; group < endGroups[band]; group++) {
      bins += groups.width(group);
    }
    return bins;
  }

  /** From [groups, frames] to [bands, frames]. */
  float[] sums(float[] byGroup) {
    float[] sums = new float[MaskBands.COUNT * frames];
    float[] row = new float[frames];
    float[] sum = new float[frames];
    for (int band = 0; band < MaskBands.COUNT; band++) {
      System.arraycopy(byGroup, firstGroups[band] * frames, sum, 0, frames);
      for (int group = firstGroups[band] + 1; group < endGroups[band]; group++) {
        System.arraycopy(byGroup, group * frames, row, 0, frames);
        Rows.add(sum, row);
      }
      System.arraycopy(sum, 0, sums, band * frames, frames);
    }
    return sums;
  }

  /** From [bands, frames] to [groups, frames]. */
  float[] spread(float[] byBand) {
    float[] byGroup = new float[bandOfGroup.length * frames];
    for (int group = 0; group < bandOfGroup.length; group++) {
      System.arraycopy(byBand, bandOfGroup[group] * frames, byGroup, group * frames, frames);
    }
    return byGroup;
  }
}
