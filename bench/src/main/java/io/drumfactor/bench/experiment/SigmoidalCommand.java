package io.drumfactor.bench.experiment;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.metrics.BlindMetrics;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.model.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The sigmoidal paper's Tables 1 and 2, and its Figure 3. */
@Command(
    name = "sigmoidal",
    description =
        "The sigmoidal NMFD paper's Tables 1 and 2, and its sweep over the picking threshold.")
public final class SigmoidalCommand implements Callable<Integer> {
  private static final List<String> COLUMNS =
      List.of(
          "loss / T",
          "MAE",
          "precision",
          "recall",
          "F",
          "F at 0.5",
          "least similarity",
          "mean similarity",
          "most similarity",
          "peakedness");
  private static final double[] THRESHOLDS = {0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

  /** Hits this near the last are a part of it, and the cut comes as long before them. */
  private static final double LAST_HIT_SECONDS = 0.03;

  @Spec private CommandSpec spec;

  @Mixin private Corpus corpus = new Corpus();

  @Option(names = "--iterations", description = "Of each decomposition (default: 240).")
  private int iterations = 240;

  private record Variant(String name, UnaryOperator<DecomposeOptions.Builder> options) {}

  private record Scored(double[] metrics, double[] sweep) {}

  @Override
  public Integer call() throws IOException {
    List<Corpus.Track> tracks = corpus.tracks("_phrase_");
    Table table = new Table(spec.commandLine().getOut());
    Map<String, List<double[]>> sweeps = new LinkedHashMap<>();
    try (Workers workers = Workers.start(Runtime.getRuntime().availableProcessors())) {
      for (boolean first : List.of(true, false)) {
        table.begin(
            "Table "
                + (first ? 1 : 2)
                + ": mean (standard deviation) over "
                + tracks.size()
                + " recordings",
            COLUMNS);
        for (Variant variant : first ? baselines() : strategies()) {
          Scored[] scores = new Scored[tracks.size()];
          workers.run(
              scores.length, (index, worker) -> scores[index] = score(tracks.get(index), variant));
          table.means(variant.name(), Stream.of(scores).map(Scored::metrics).toList(), 3);
          if (first) {
            sweeps.put(variant.name(), Stream.of(scores).map(Scored::sweep).toList());
          }
        }
      }
    }
    table.begin(
        "Onset coverage F by picking threshold",
        Arrays.stream(THRESHOLDS).mapToObj(Double::toString).toList());
    sweeps.forEach((name, sweep) -> table.means(name, sweep, 2));
    return 0;
  }

  private static List<Variant> baselines() {
    List<Variant> variants = new ArrayList<>();
    variants.add(new Variant("nmfd", options -> options.method(DecomposeOptions.Method.NMFD)));
    for (double sparsity : new double[] {0.01, 0.1, 1}) {
      variants.add(
          new Variant(
              "sparse, lambda " + sparsity,
              options ->
                  options
                      .method(DecomposeOptions.Method.SPARSE)
                      .fit(nmf -> nmf.set("sparsity", sparsity))));
    }
    variants.add(
        sigmoid(
            0, 1, ", constant rate", options -> options.fit(nmf -> nmf.set("constantRate", true))));
    variants.add(sigmoid(2, 0.1, "", options -> options));
    return variants;
  }

  private static List<Variant> strategies() {
    List<Variant> variants = new ArrayList<>();
    for (int strategy = 0; strategy < 4; strategy++) {
      variants.add(sigmoid(strategy, 1, "", options -> options));
      variants.add(sigmoid(strategy, 0.1, "", options -> options));
    }
    variants.add(
        sigmoid(
            2,
            0.1,
            ", no normalisation",
            options -> options.fit(nmf -> nmf.set("normalisation", false))));
    variants.add(
        sigmoid(0, 1, ", no warm-up", options -> options.fit(nmf -> nmf.set("warmUp", false))));
    variants.add(
        sigmoid(2, 0.1, ", no warm-up", options -> options.fit(nmf -> nmf.set("warmUp", false))));
    variants.add(
        sigmoid(
            0, 1, ", constant rate", options -> options.fit(nmf -> nmf.set("constantRate", true))));
    variants.add(
        sigmoid(
            2,
            0.1,
            ", constant rate",
            options -> options.fit(nmf -> nmf.set("constantRate", true))));
    return variants;
  }

  private static Variant sigmoid(
      int strategy, double gamma, String ablation, UnaryOperator<DecomposeOptions.Builder> ablate) {
    return new Variant(
        "sigmoid, strategy " + strategy + ", gamma " + gamma + ablation,
        options ->
            ablate.apply(options.fit(nmf -> nmf.set("strategy", strategy).set("gamma", gamma))));
  }

  /** The number of instruments that are annotated. The authors count that of the last hit too. */
  static int components(List<Hit> hits) {
    return (int) hits.stream().map(Hit::label).distinct().count();
  }

  /** As in the paper, the last hit is cut away. */
  private Scored score(Corpus.Track track, Variant variant) {
    double last = track.hits().getLast().seconds();
    List<Hit> earlier =
        track.hits().stream().filter(hit -> hit.seconds() < last - LAST_HIT_SECONDS).toList();
    if (earlier.isEmpty()) {
      throw new BadInputException(
          track.audio(), "has only one hit, which the paper's cropping takes away");
    }
    double end = track.hits().get(earlier.size()).seconds() - LAST_HIT_SECONDS / 2;
    int components = components(track.hits());
    Decomposition result;
    try (Recording recording = Recording.open(track.audio())) {
      result =
          new Decomposer(
                  variant
                      .options()
                      .apply(
                          DecomposeOptions.builder()
                              .components(components)
                              .fit(nmf -> nmf.iterations(iterations)))
                      .build())
              .decompose(recording.excerpt(0, end), Progress.NONE);
    }
    Model model = Corpus.model(result);
    double[] real = earlier.stream().mapToDouble(Hit::seconds).toArray();
    BlindMetrics.Coverage coverage = BlindMetrics.coverage(model, result.times(), real, 0.1);
    DoubleSummaryStatistics similarity = BlindMetrics.similarity(model);
    double loss =
        iterations == 0 ? Double.NaN : result.loss()[iterations - 1] / model.shape().frames();
    double[] metrics = {
      loss,
      result.meanAbsoluteError(),
      coverage.precision(),
      coverage.recall(),
      coverage.measure(),
      BlindMetrics.coverage(model, result.times(), real, 0.5).measure(),
      similarity.getMin(),
      similarity.getAverage(),
      similarity.getMax(),
      BlindMetrics.peakedness(model)
    };
    return new Scored(
        metrics,
        Arrays.stream(THRESHOLDS)
            .map(
                threshold ->
                    BlindMetrics.coverage(model, result.times(), real, threshold).measure())
            .toArray());
  }
}
