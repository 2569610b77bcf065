package io.drumfactor.engine.stems;

import java.util.Arrays;

/**
 * The rows that are factorised: single bins where the drums have their pitches, and ever wider
 * groups above.
 */
final class BinGroups {
  private final int[] edges;
  private final int[] groups;

  /** A group is about {@code width} times its own frequency wide; 0 leaves every bin alone. */
  BinGroups(int bins, double width) {
    groups = new int[bins];
    int[] starts = new int[bins + 1];
    int count = 0;
    for (int bin = 0; bin < bins; count++) {
      int end = Math.min(bins, bin + 1 + (int) (bin * width));
      Arrays.fill(groups, bin, end, count);
      starts[count + 1] = end;
      bin = end;
    }
    edges = Arrays.copyOf(starts, count + 1);
  }

  int count() {
    return edges.length - 1;
  }

  /** In bins. */
  double centre(int group) {
    return (edges[group] + edges[group + 1] - 1) / 2.0;
  }

  int width(int group) {
    return edges[group + 1] - edges[group];
  }

  /** Writes each group's summed magnitude to {@code out[at + group * stride]}. */
  void magnitudes(float[] powers, float[] out, int at, int stride) {
    for (int group = 0; group < count(); group++) {
      float sum = 0;
      for (int bin = edges[group]; bin < edges[group + 1]; bin++) {
        sum += powers[bin];
      }
      out[at + group * stride] = (float) Math.sqrt(sum * (edges[group + 1] - edges[group]));
    }
  }

  void spread(float[] byGroup, float[] byBin) {
    for (int bin = 0; bin < byBin.length; bin++) {
      byBin[bin] = byGroup[groups[bin]];
    }
  }
}
