package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.spectrum.Framing;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Picks hits from the drums' rows of a partially fixed NMF, over a running median. */
final class PfnmfPicker {
  /** A peak is the greatest value within this many frames, which span one window. */
  private static final int REACH = 4;

  /** A row is halfway up this long before the attack, as the window reaches ahead. */
  private static final double HALF_RISE_LEAD_SECONDS = 0.008;

  private static final double LEAST_OVER_ROW_MEDIAN = 3;
  private static final double LEAST_OVER_TOTAL_MEDIAN = 1.5;
  private static final double LEAST_SHARE_OF_STRONGEST_DRUM = 0.5;
  private static final double LEAST_SHARE_OF_LOUDEST_FRAME = 0.01;

  private final Model model;
  private final Framing framing;
  private final PfnmfTranscription.Settings settings;
  private final double[] total;
  private final double[] strongestDrum;

  /**
   * One hit.
   *
   * @param seconds within some milliseconds of its attack, from the recording's start
   */
  record Peak(double seconds, double height) {}

  /** The first {@code drums} components are the drums. Every spectrum has a sum of 1. */
  PfnmfPicker(Model model, int drums, Framing framing, PfnmfTranscription.Settings settings) {
    this.model = model;
    this.framing = framing;
    this.settings = settings;
    int frames = model.shape().frames();
    total = new double[frames];
    strongestDrum = new double[frames];
    for (int component = 0; component < model.shape().components(); component++) {
      for (int frame = 0; frame < frames; frame++) {
        float activation = model.activations()[component * frames + frame];
        total[frame] += activation;
        if (component < drums) {
          strongestDrum[frame] = Math.max(strongestDrum[frame], activation);
        }
      }
    }
  }

  /** In time order, and none if the drum is never played. */
  List<Peak> peaks(int drum) {
    double[] row = Curves.row(model.activations(), drum, total.length);
    List<Integer> tops = tops(row);
    if (!isPlayed(row, tops)) {
      return List.of();
    }
    return tops.stream()
        .map(
            top -> new Peak(framing.seconds(halfRise(row, top)) + HALF_RISE_LEAD_SECONDS, row[top]))
        .toList();
  }

  /** The frames at which the row tops out, one for each peak of the novelty. */
  private List<Integer> tops(double[] row) {
    double[] novelty = settings.picksRise() ? rise(row) : row;
    double offset = settings.threshold() * Curves.max(novelty);
    int reach = (int) (settings.windowSeconds() / framing.hopSeconds() / 2);
    int delay = settings.picksRise() ? reach : 0;
    List<Integer> tops = new ArrayList<>();
    for (int frame = 0; frame < row.length; frame++) {
      if (novelty[frame] > offset
          && novelty[frame] == Curves.maxAround(novelty, frame, REACH)
          && novelty[frame]
              > offset
                  + median(
                      novelty,
                      frame - delay - Math.max(1, reach),
                      frame - delay + Math.max(1, reach) + 1)) {
        int top = frame;
        while (top + 1 < Math.min(row.length, frame + REACH) && row[top + 1] > row[top]) {
          top++;
        }
        tops.add(top);
        frame += REACH;
      }
    }
    return tops;
  }

  /** The threshold follows a row's own maximum, so it finds peaks in noise and in leakage too. */
  private boolean isPlayed(double[] row, List<Integer> tops) {
    double leastHeight =
        Math.max(
            LEAST_OVER_ROW_MEDIAN * median(row, 0, row.length),
            LEAST_SHARE_OF_LOUDEST_FRAME * Curves.max(total));
    double leastTotal = LEAST_OVER_TOTAL_MEDIAN * median(total, 0, total.length);
    return tops.stream()
        .anyMatch(
            top ->
                row[top] > leastHeight
                    && Curves.maxAround(total, top, REACH) > leastTotal
                    && row[top]
                        >= LEAST_SHARE_OF_STRONGEST_DRUM
                            * Curves.maxAround(strongestDrum, top, REACH));
  }

  /** The frame, with its fraction, at which the row is halfway from its foot to this top. */
  private static double halfRise(double[] row, int top) {
    double foot = Arrays.stream(row, Math.max(0, top - REACH - 1), top + 1).min().orElseThrow();
    double half = (foot + row[top]) / 2;
    int below = top;
    while (row[below] > half) {
      below--;
    }
    return below == top ? top : below + (half - row[below]) / (row[below + 1] - row[below]);
  }

  private static double[] rise(double[] row) {
    double[] rise = new double[row.length];
    for (int frame = 1; frame < row.length; frame++) {
      rise[frame] = Math.max(0, row[frame] - row[frame - 1]);
    }
    return rise;
  }

  /** The curve counts as zero outside its ends. */
  private static double median(double[] curve, int from, int to) {
    double[] sorted = new double[to - from];
    int first = Math.max(0, from);
    System.arraycopy(curve, first, sorted, 0, Math.min(curve.length, to) - first);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
