package io.drumfactor.bench.experiment;

import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.metrics.BlindMetrics;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.solver.DoubleHitCut;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The double-hit paper's section 4. */
@Command(
    name = "double-hits",
    description = "The double-hit paper's count of excess hits in the templates.")
public final class DoubleHitsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private Corpus corpus = new Corpus();

  @Option(names = "-k", description = "Components (default: 3).")
  private int components = 3;

  @Override
  public Integer call() throws IOException {
    List<Corpus.Track> tracks = corpus.tracks("_phrase_.*simple_fast");
    Table table = new Table(spec.commandLine().getOut());
    table.begin(
        "Mean (standard deviation) over " + tracks.size() + " recordings",
        List.of("excess hits per template", "1000 x MAE", "onset coverage F"));
    try (Workers workers = Workers.start(Runtime.getRuntime().availableProcessors())) {
      for (DecomposeOptions.Method method :
          List.of(DecomposeOptions.Method.NMFD, DecomposeOptions.Method.SINGLE_HIT)) {
        DecomposeOptions options =
            DecomposeOptions.builder()
                .method(method)
                .components(components)
                .fit(nmf -> nmf.iterations(FitOptions.ITERATIONS.usual()))
                .spectrum(DecomposeOptions.Spectrum.STFT)
                .build();
        Decomposer decomposer = new Decomposer(options, Kernels.auto().on(workers));
        table.means(
            Choices.spelling(method),
            tracks.stream().map(track -> score(track, decomposer)).toList(),
            3);
      }
    }
    return 0;
  }

  private double[] score(Corpus.Track track, Decomposer decomposer) {
    try (Recording recording = Recording.open(track.audio())) {
      Decomposition result = decomposer.decompose(recording, Progress.NONE);
      Model model = Corpus.model(result);
      DoubleHitCut cut = new DoubleHitCut(model.shape(), 0);
      double excess =
          IntStream.range(0, components)
              .map(k -> cut.lateHits(model.templates(), k))
              .average()
              .orElse(0);
      double[] real = track.hits().stream().mapToDouble(Hit::seconds).toArray();
      return new double[] {
        excess,
        1000 * result.meanAbsoluteError(),
        BlindMetrics.coverage(model, result.times(), real, 0.1).measure()
      };
    }
  }
}
