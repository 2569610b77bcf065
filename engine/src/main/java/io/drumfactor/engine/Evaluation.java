package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.metrics.BlindMetrics;
import io.drumfactor.engine.metrics.HitMetrics;
import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Scores results against known answers, by the measures of the papers. */
public final class Evaluation {
  private Evaluation() {}

  /** Precision, recall and F-measure of named hits, pooled over recordings. Not thread-safe. */
  public static final class Hits {
    /** In seconds, as in the literature. */
    public static final double USUAL_TOLERANCE = HitMetrics.USUAL_TOLERANCE;

    private final HitMetrics metrics;

    /** Hits match if they are of one kind of drum, and at most so many seconds apart. */
    public Hits(double tolerance) {
      metrics = new HitMetrics(tolerance);
    }

    /** Adds one recording. */
    public void add(List<Hit> truth, List<Hit> found) {
      metrics.add(truth, found);
    }

    /** Of one of the {@link Scores#KINDS}. */
    public HitCounts of(String kind) {
      Drum drum = Drum.of(kind);
      if (drum == null) {
        throw new IllegalArgumentException("'" + kind + "' is none of " + Scores.KINDS);
      }
      return metrics.of(drum);
    }

    /** Of kick, snare and hi-hat, whose F-measure is F3. */
    public HitCounts ofThree() {
      return metrics.ofThree();
    }

    /** Of all five kinds, whose F-measure is F5. */
    public HitCounts ofFive() {
      return metrics.ofFive();
    }

    /** The labels that are of no kind, and so were not counted. */
    public List<String> ignoredLabels() {
      return metrics.ignoredLabels();
    }
  }

  /**
   * How near a stem is to the true one, in decibels.
   *
   * @param distortion the signal-to-distortion ratio; higher is better
   * @param preEcho the error just before each hit, against the true stem's energy; lower is better
   */
  public record Stem(double distortion, double preEcho) {}

  /**
   * Compares the sum of the {@code found} stems with the true one, whose hits lie at these seconds.
   */
  public static Stem stem(Recording truth, List<Recording> found, double[] onsets) {
    StemMetrics.Scores scores = StemMetrics.compare(truth, found, onsets);
    return new Stem(scores.distortion(), scores.preEcho());
  }

  /**
   * The sigmoidal NMFD paper's measures of a recording's saved {@link Decomposition}, by name.
   *
   * @throws BadInputException if the file is missing or damaged, or is not of a recording
   */
  public static Map<String, Double> blind(Path factors, List<Hit> truth) {
    try (NpzReader reader = NpzReader.open(factors)) {
      NpyArray data = reader.floats("X");
      NpyArray templates = reader.floats("W");
      NpyArray activations = reader.floats("H");
      double[] times = reader.doubles("times");
      int[] sizes = templates.shape();
      if (sizes.length != 3
          || templates.values().length == 0
          || times.length == 0
          || !Arrays.equals(data.shape(), new int[] {sizes[1], times.length})
          || !Arrays.equals(activations.shape(), new int[] {sizes[0], times.length})) {
        throw new BadInputException(factors, "the shapes of X, W, H and times do not fit together");
      }
      Model model =
          new Model(
              new Shape(sizes[1], times.length, sizes[0], sizes[2]),
              data.values(),
              templates.values(),
              activations.values());
      return BlindMetrics.all(
          model, times, truth.stream().mapToDouble(Hit::seconds).toArray(), Kernels.auto());
    }
  }
}
