package io.drumfactor.engine.kit;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.Framing;
import io.drumfactor.kernels.Workers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The strokes of one drum, aligned at their attacks and averaged in each view. */
public final class DrumAverage {
  private static final double LONGEST_STROKE_SECONDS = 0.7;

  /** Frames this near the next stroke would show the cut, and are left out. */
  private static final double CUT_MARGIN_SECONDS = 0.025;

  /** Continues a template where every stroke was cut short by the next. */
  private static final double DECAY_SECONDS = 0.1;

  private final Map<View, Sum> sums = new EnumMap<>(View.class);

  private final MedianSpectrum spectrum = new MedianSpectrum();
  private final List<View> views;

  public DrumAverage(List<View> views) {
    this.views = views;
  }

  private record Sum(double[] values, int[] strokesAtLag) {
    Sum(View view) {
      this(new double[view.size()], new int[view.lags()]);
    }
  }

  /** Adds each stroke of a recording, and returns their number. */
  public int add(Recording recording) {
    List<Double> attacks = StrokeFinder.attacks(recording);
    if (attacks.isEmpty()) {
      throw new BadInputException("it is silent, so there is no hit to learn from");
    }
    for (int i = 0; i < attacks.size(); i++) {
      double gap =
          i + 1 < attacks.size() ? attacks.get(i + 1) - attacks.get(i) : Double.POSITIVE_INFINITY;
      Recording stroke = recording.excerpt(attacks.get(i), Math.min(gap, LONGEST_STROKE_SECONDS));
      for (View view : views) {
        if (view == View.SPECTRUM) {
          spectrum.add(stroke);
        } else {
          add(view, stroke, gap - CUT_MARGIN_SECONDS);
        }
      }
    }
    return attacks.size();
  }

  private void add(View view, Recording stroke, double clearSeconds) {
    Framing framing = view.frontEnd().framing();
    int skipped = framing.lead() - view.attackLag();
    int frames = skipped + view.lags();
    float[] values =
        view.frontEnd()
            .analyse(stroke, frames, Workers.callerOnly(), new Steps(Progress.NONE))
            .values();
    Sum sum = sums.computeIfAbsent(view, Sum::new);
    for (int lag = 0; lag < view.lags() && framing.seconds(skipped + lag) <= clearSeconds; lag++) {
      sum.strokesAtLag()[lag]++;
      for (int bin = 0; bin < view.bins(); bin++) {
        sum.values()[bin * view.lags() + lag] += values[bin * frames + skipped + lag];
      }
    }
  }

  /** Writes the template, [bins, lags], from index {@code at} on. */
  public void write(View view, float[] out, int at) {
    if (view == View.SPECTRUM) {
      spectrum.write(out, at);
      return;
    }
    Sum sum = sums.computeIfAbsent(view, Sum::new);
    float decay = (float) Math.exp(-view.frontEnd().framing().hopSeconds() / DECAY_SECONDS);
    for (int i = 0; i < view.size(); i++) {
      int strokes = sum.strokesAtLag()[i % view.lags()];
      out[at + i] = strokes > 0 ? (float) (sum.values()[i] / strokes) : out[at + i - 1] * decay;
    }
  }
}
