package io.drumfactor.engine.stems;

import java.util.Arrays;

/**
 * The rows that are factorised: single bins where the drums have their pitches, and ever wider
 * groups above.
 */
final class BinGroups {
  private final int[] edges;

  /** A group is about {@code width} times its own frequency wide; 0 leaves every bin alone. */
  BinGroups(int bins, double width) {

    int[] starts = new int[bins + 1];
    int count = 0;
    for (int bin = 0; bin < bins; count++) {
      int end = Math.min(bins, bin + 1 + (int) (bin * width));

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

  /** Gives each value of a packed spectrum its group's gain. */
  void spread(float[] byGroup, float[] packed) {
    spreadLowest(byGroup, packed);
    packed[1] = byGroup[count() - 1];
  }

  /** The same for the start of a spectrum, with 0 for the Nyquist bin that is packed there. */
  void spreadLowest(float[] byGroup, float[] packed) {
    for (int group = 0; 2 * edges[group] < packed.length; group++) {
      float gain = byGroup[group];
      for (int i = 2 * edges[group], end = Math.min(packed.length, 2 * edges[group + 1]);
          i < end;
          i++) {
        packed[i] = gain;
      }
    }
    packed[1] = 0;
  }
}
