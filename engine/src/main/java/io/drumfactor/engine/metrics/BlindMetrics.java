package io.drumfactor.engine.metrics;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.transcribe.hits.BlindPicker;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Residuals;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The measures of an unlabelled decomposition in section 3.5 of the sigmoidal paper. */
public final class BlindMetrics {
  private static final double TOLERANCE_SECONDS = 0.029 + HitMetrics.ROUNDING;
  private static final int SMOOTHING_REACH = 5;

  private BlindMetrics() {}

  /** Precision and recall of the picked peaks, whatever drum each real onset belongs to. */
  public record Coverage(double precision, double recall) {
    public double measure() {
      return precision + recall == 0 ? 0 : 2 * precision * recall / (precision + recall);
    }
  }

  /** Every measure, by the name that {@code evaluate blind} prints. */
  public static Map<String, Double> all(
      Model model, double[] times, double[] real, Kernels kernels) {
    DoubleSummaryStatistics similarity = similarity(model);
    Map<String, Double> scores = new LinkedHashMap<>();
    scores.put("MAE", meanAbsoluteError(model, kernels));
    scores.put("F@0.1", coverage(model, times, real, 0.1).measure());
    scores.put("F@0.5", coverage(model, times, real, 0.5).measure());
    scores.put("similarity", similarity.getAverage());
    scores.put("max-similarity", similarity.getMax());
    scores.put("peakedness", peakedness(model));
    return scores;
  }

  public static double meanAbsoluteError(Model model, Kernels kernels) {
    return Residuals.of(model, kernels).meanAbsolute();
  }

  /** {@code times} are the frames' centres, and {@code real} the annotated onsets, in seconds. */
  public static Coverage coverage(Model model, double[] times, double[] real, double threshold) {
    double hop = times.length > 1 ? times[1] - times[0] : 0;
    DoubleStream.Builder picked = DoubleStream.builder();
    for (int component = 0; component < model.shape().components(); component++) {
      double offset = BlindPicker.onsetLag(model, component) * hop;
      BlindPicker.peaks(model, component, threshold)
          .forEach(peak -> picked.add(times[peak.frame()] + offset));
    }
    double[] found = picked.build().toArray();
    return new Coverage(shareNear(found, real), shareNear(real, found));
  }

  private static double shareNear(double[] times, double[] others) {
    double[] sorted = Arrays.stream(others).sorted().toArray();
    int near = 0;
    for (double time : times) {
      int at = Arrays.binarySearch(sorted, time);
      int next = at < 0 ? -at - 1 : at;
      if ((next < sorted.length && sorted[next] - time <= TOLERANCE_SECONDS)
          || (next > 0 && time - sorted[next - 1] <= TOLERANCE_SECONDS)) {
        near++;
      }
    }
    return near / Math.max(1.0, times.length);
  }

  /** The cosine similarity of each pair of smoothed activation rows; 0 for a single row. */
  public static DoubleSummaryStatistics similarity(Model model) {
    double[][] rows = new double[model.shape().components()][];
    DoubleSummaryStatistics pairs = new DoubleSummaryStatistics();
    for (int k = 0; k < rows.length; k++) {
      double[] curve = Curves.row(model.activations(), k, model.shape().frames());
      rows[k] = new double[curve.length];
      Arrays.setAll(rows[k], frame -> Curves.meanAround(curve, frame, SMOOTHING_REACH) + 1e-52);
      for (int other = 0; other < k; other++) {
        pairs.accept(
            dot(rows[k], rows[other])
                / Math.sqrt(dot(rows[k], rows[k]) * dot(rows[other], rows[other])));
      }
    }
    return rows.length > 1 ? pairs : DoubleStream.of(0).summaryStatistics();
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** Equation 21's share of each row that is left after accentuating its peaks, averaged. */
  public static double peakedness(Model model) {
    DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    for (int k = 0; k < model.shape().components(); k++) {
      double[] curve = Curves.row(model.activations(), k, model.shape().frames());
      double max = Curves.max(curve);
      if (max > 0) {
        double[] cubed = Arrays.stream(curve).map(value -> Math.pow(value / max, 3)).toArray();
        double[] sharp = new double[curve.length];
        Arrays.setAll(
            sharp,
            frame -> Math.max(0, cubed[frame] - Curves.meanAround(cubed, frame, SMOOTHING_REACH)));
        double top = Curves.max(sharp);
        double kept = Arrays.stream(sharp).map(value -> top * Math.cbrt(value / top)).sum();
        rows.accept(top > 0 ? kept * max / Arrays.stream(curve).sum() : 0);
      }
    }
    return rows.getAverage();
  }
}
