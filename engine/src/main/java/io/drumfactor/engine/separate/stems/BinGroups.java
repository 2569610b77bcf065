package io.drumfactor.engine.separate.stems;

import java.util.Arrays;

/**
 * The rows that are factorised: single bins where the drums have their pitches, and ever wider
 * groups above.
 */
final class BinGroups {
  private final int[] edges;
  private final int[] groupOfBin;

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
    groupOfBin = new int[bins];
    for (int group = 0; group < count; group++) {
      Arrays.fill(groupOfBin, edges[group], edges[group + 1], group);
    }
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

  /** Multiplies each bin of a packed spectrum by its group's gain. */
  void filter(float[] byGroup, float[] spectrum, float[] out) {
    // Groups are too short for a loop each.
    for (int bin = 0; bin < out.length / 2; bin++) {
      float gain = byGroup[groupOfBin[bin]];
      out[2 * bin] = gain * spectrum[2 * bin];
      out[2 * bin + 1] = gain * spectrum[2 * bin + 1];
    }
    out[1] = byGroup[count() - 1] * spectrum[1];
  }

  /** The gains for the start of a packed spectrum, with 0 for the Nyquist bin that lies there. */
  void spreadLowest(float[] byGroup, float[] packed) {
    for (int i = 0; i < packed.length; i++) {
      packed[i] = byGroup[groupOfBin[i / 2]];
    }
    packed[1] = 0;
  }
}
