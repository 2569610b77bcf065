package io.drumfactor.engine.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.kit.Drum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates one tempo from hits. The intervals between them choose the beat, and the phase of the
 * hits on its grid then makes it exact.
 */
public final class Tempo {
  private static final double USUAL = 120;
  private static final int FEWEST_HITS = 4;
  private static final double SHORTEST_SECONDS = 1;

  private static final double SLOWEST = 55;
  private static final double FASTEST = 230;
  private static final double STEP = 1.004;

  /** The centre of the prior, whose deviation is an octave. */
  private static final double LIKELIEST = 110;

  /** The intervals that speak for a beat, in beats, and how much each counts. */
  private static final double[] MULTIPLES = {0.25, 0.5, 1, 2, 4, 8};

  private static final double[] WEIGHTS = {1, 1, 1, 0.25, 1, 1};

  private static final double BIN_SECONDS = 0.005;
  private static final int BINS = 1800;
  private static final double SPREAD_SECONDS = 0.015;
  private static final int REACH_BINS = 8;
  private static final double FLAM_SECONDS = 0.03;
  private static final int MOST_NEIGHBOURS = 300;

  private static final int FIRST_SPAN_BEATS = 8;
  private static final int FINEST_DIVISION = 4;
  private static final int CLOSING_ROUNDS = 4;

  /** A whole number is preferred if its grid strays no further than this by the last hit. */
  private static final double UNHEARD_DRIFT_SECONDS = 0.008;

  /** From the first hit. */
  private final double[] times;

  private final double[] strengths;
  private final int[] drums;

  private Tempo(List<Hit> hits) {
    times = hits.stream().mapToDouble(hit -> hit.seconds() - hits.getFirst().seconds()).toArray();
    strengths = hits.stream().mapToDouble(hit -> Math.pow(hit.velocity() / 127.0, 2)).toArray();
    Map<String, Integer> numbers = new HashMap<>();
    drums = new int[times.length];
    for (int i = 0; i < drums.length; i++) {
      Drum drum = Drum.of(hits.get(i).label());
      String name = drum == null ? hits.get(i).label() : drum.label();
      drums[i] = numbers.computeIfAbsent(name, key -> numbers.size());
    }
  }

  /** In beats per minute, from about 55 to 230; 120 where there are too few hits to tell. */
  public static double estimate(List<Hit> hits) {
    return hits.size() < FEWEST_HITS
        ? USUAL
        : new Tempo(hits.stream().sorted(Hit.IN_ORDER).toList()).estimate();
  }

  private double estimate() {
    double duration = times[times.length - 1];
    double rough = likeliest(intervals());
    if (duration < SHORTEST_SECONDS || Double.isNaN(rough)) {
      return USUAL;
    }
    double tempo = refined(rough, duration);
    double drift = duration * Math.abs(Math.rint(tempo) / tempo - 1);
    return drift <= UNHEARD_DRIFT_SECONDS ? Math.rint(tempo) : tempo;
  }

  /** A histogram of the time from each hit to the later ones. */
  private double[] intervals() {
    double[] histogram = new double[BINS];
    for (int i = 0; i < times.length; i++) {
      for (int j = i + 1; j < Math.min(times.length, i + MOST_NEIGHBOURS); j++) {
        double interval = times[j] - times[i];
        if (interval >= (BINS - 1) * BIN_SECONDS) {
          break;
        }
        if (interval > FLAM_SECONDS) {
          histogram[(int) Math.round(interval / BIN_SECONDS)] +=
              strengths[i] * strengths[j] * (drums[i] == drums[j] ? 1 : 0.5);
        }
      }
    }
    return histogram;
  }

  /** NaN if no interval fits any tempo. */
  private static double likeliest(double[] intervals) {
    double best = Double.NaN;
    double bestScore = 0;
    for (double tempo = SLOWEST; tempo <= FASTEST; tempo *= STEP) {
      double support = 0;
      for (int m = 0; m < MULTIPLES.length; m++) {
        support += WEIGHTS[m] * near(intervals, MULTIPLES[m] * 60 / tempo);
      }
      double score = support * bell(Math.log(tempo / LIKELIEST) / Math.log(2));
      if (score > bestScore) {
        bestScore = score;
        best = tempo;
      }
    }
    return best;
  }

  private static double near(double[] intervals, double seconds) {
    int centre = (int) Math.round(seconds / BIN_SECONDS);
    double sum = 0;
    for (int bin = centre - REACH_BINS; bin <= centre + REACH_BINS; bin++) {
      sum += intervals[bin] * bell((bin * BIN_SECONDS - seconds) / SPREAD_SECONDS);
    }
    return sum;
  }

  private static double bell(double deviations) {
    return Math.exp(-0.5 * deviations * deviations);
  }

  /** Each round asks the grid to hold for twice as long, within a range half as wide. */
  private double refined(double rough, double duration) {
    double tempo = rough;
    double lastSpan = Math.max(FIRST_SPAN_BEATS, duration * rough / 60) * (2 << CLOSING_ROUNDS);
    for (double span = FIRST_SPAN_BEATS; span < lastSpan; span *= 2) {
      double centre = tempo;
      double seconds = span * 60 / rough;
      double best = coherence(centre, seconds);
      for (int step : new int[] {-2, -1, 1, 2}) {
        double candidate = centre * (1 + step / (4 * FINEST_DIVISION * span));
        double coherence = coherence(candidate, seconds);
        if (coherence > best) {
          best = coherence;
          tempo = candidate;
        }
      }
    }
    return tempo;
  }

  /** How well the hits of each span keep one phase, on the division of the beat that suits best. */
  private double coherence(double tempo, double spanSeconds) {
    double[] powers = new double[FINEST_DIVISION];
    int i = 0;
    while (i < times.length) {
      double[] real = new double[FINEST_DIVISION];
      double[] imaginary = new double[FINEST_DIVISION];
      for (double start = times[i]; i < times.length && times[i] - start < spanSeconds; i++) {
        double angle = 2 * Math.PI * times[i] * tempo / 60;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double x = strengths[i];
        double y = 0;
        for (int division = 0; division < FINEST_DIVISION; division++) {
          double turned = x * cos - y * sin;
          y = x * sin + y * cos;
          x = turned;
          real[division] += x;
          imaginary[division] += y;
        }
      }
      for (int division = 0; division < FINEST_DIVISION; division++) {
        powers[division] += Math.pow(real[division], 2) + Math.pow(imaginary[division], 2);
      }
    }
    return Arrays.stream(powers).max().orElseThrow();
  }
}
