package io.drumfactor.bench.experiment;

import io.drumfactor.bench.sounds.SoundFolder;
import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.Separator;
import io.drumfactor.engine.StemSink;
import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.engine.separate.stems.PhaseRestorer;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The two experiments of the transient restoration paper (sections 4 and 5.3). */
@Command(
    name = "transients",
    description =
        "Griffin-Lim against transient restoration, with true and with estimated magnitudes.",
    showDefaultValues = true)
public final class TransientsCommand implements Callable<Integer> {
  private static final Stft STFT = new Stft(2048);
  private static final double LONGEST_SECONDS = 0.5;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description =
          "Each with NAME.wav, NAME.txt and NAME/DRUM.wav, mono at 44.1 kHz; or IDMT-SMT-Drums.")
  private List<Path> folders;

  @Option(names = "--iterations", description = "Of each phase estimation.")
  private int iterations = 200;

  @Option(names = "--excerpts", description = "At most so many hits of each folder, evenly spread.")
  private int excerpts = 48;

  /** From one hit of a drum to its next, after a window of silence. */
  private record Excerpt(float[] truth, float[] mixture, float[] stem, List<float[]> allStems) {}

  @Override
  public Integer call() throws IOException {
    Ranges.inRange("--iterations", iterations, 0, 100_000);
    Ranges.inRange("--excerpts", excerpts, 1, 1_000_000);
    PrintWriter out = spec.commandLine().getOut();
    try (Workers workers = Workers.start(Runtime.getRuntime().availableProcessors())) {
      for (Path folder : folders) {
        List<Supplier<Excerpt>> all = new ArrayList<>();
        for (Path file : Folders.list(Layouts.recordings(folder), Audio::isAudio)) {
          Path score = Layouts.scoreOf(file, folder).orElse(null);
          if (score != null && !Layouts.stems(score).isEmpty()) {
            cut(file, score, Kernels.auto().on(workers), all);
          }
        }
        int count = Math.min(excerpts, all.size());
        if (count == 0) {
          throw new BadInputException(folder, "holds no recordings with hits and true stems");
        }
        out.printf(
            "%s: %d of %d hits, %d iterations; mean dB for Griffin-Lim / transient restoration%n",
            folder, count, all.size(), iterations);
        for (int test = 0; test < 4; test++) {
          boolean estimated = test >= 2;
          boolean zeroPhase = test % 2 == 1;
          double[][] scores = new double[count][];
          workers.run(
              count,
              (index, worker) ->
                  scores[index] =
                      measure(
                          all.get((int) ((long) index * all.size() / count)).get(),
                          estimated,
                          zeroPhase));
          double[] means =
              IntStream.range(0, 4)
                  .mapToDouble(
                      i -> Arrays.stream(scores).mapToDouble(score -> score[i]).sum() / count)
                  .toArray();
          out.printf(
              Locale.ROOT,
              "  case %d, %-9s magnitudes, %-7s phase: consistency %6.1f / %6.1f, pre-echo %6.1f / %6.1f%n",
              test + 1,
              estimated ? "estimated" : "true",
              zeroPhase ? "zero" : "mixture",
              means[0],
              means[2],
              means[1],
              means[3]);
        }
      }
    }
    return 0;
  }

  private static void cut(Path file, Path known, Kernels kernels, List<Supplier<Excerpt>> into)
      throws IOException {
    float[] mixture = SoundFolder.read(file);
    StemsInMemory stems = new StemsInMemory(mixture.length);
    SeparateOptions papers =
        SeparateOptions.builder()
            .phase(SeparateOptions.Phase.MIXTURE)
            .templateFrames(8)
            .iterations(30)
            .decay(0.75)
            .maskExponent(1)
            .groupWidth(0)
            .bandComponents(0)
            .flatStart(true)
            .build();
    List<Hit> score = Scores.read(known);
    List<Hit> hits =
        new Separator(papers, kernels)
            .separate(
                Recording.of(new float[][] {mixture}, SoundFolder.SAMPLE_RATE),
                score,
                stems,
                Progress.NONE)
            .transcription()
            .hits();
    Map<String, Path> truths = Layouts.stems(known);
    for (Map.Entry<String, float[]> stem : stems.byLabel.entrySet()) {
      List<String> named = Scores.named(stem.getKey(), List.copyOf(truths.keySet()));
      Path trueStem =
          truths.get(
              truths.containsKey(stem.getKey()) || named.size() != 1
                  ? stem.getKey()
                  : named.getFirst());
      if (trueStem == null) {
        throw new BadInputException(file, "has no true stem for " + stem.getKey());
      }
      float[] truth = SoundFolder.read(trueStem);
      int[] onsets =
          hits.stream()
              .filter(hit -> hit.label().equals(stem.getKey()))
              .mapToInt(hit -> SoundFolder.samples(hit.seconds()))
              .toArray();
      for (int hit = 0; hit < onsets.length; hit++) {
        int from = onsets[hit];
        int to =
            Math.min(
                hit + 1 < onsets.length ? onsets[hit + 1] : mixture.length,
                from + SoundFolder.samples(LONGEST_SECONDS));
        into.add(
            () ->
                new Excerpt(
                    padded(truth, from, to),
                    padded(mixture, from, to),
                    padded(stem.getValue(), from, to),
                    stems.byLabel.values().stream()
                        .map(other -> padded(other, from, to))
                        .toList()));
      }
    }
  }

  private static float[] padded(float[] signal, int from, int to) {
    float[] excerpt = new float[STFT.span(Math.ceilDiv(to - from, STFT.hop()) + Stft.OVERLAP + 1)];
    System.arraycopy(
        Arrays.copyOfRange(signal, Math.min(from, signal.length), to),
        0,
        excerpt,
        STFT.size(),
        to - from);
    return excerpt;
  }

  /** Consistency and pre-echo after Griffin-Lim, and then after transient restoration. */
  private double[] measure(Excerpt excerpt, boolean estimated, boolean zeroPhase) {
    double[] scores = new double[4];
    for (int method = 0; method < 2; method++) {
      PhaseRestorer restorer =
          new PhaseRestorer(STFT, start(excerpt, estimated, zeroPhase), method * STFT.size());
      restorer.iterate(iterations);
      float[] signal = restorer.signal();
      scores[2 * method] = StemMetrics.consistency(signal, excerpt.truth(), STFT);
      scores[2 * method + 1] = 10 * Math.log10(StemMetrics.energy(signal, 0, STFT.size()) + 1e-20);
    }
    return scores;
  }

  private static float[][] start(Excerpt excerpt, boolean estimated, boolean zeroPhase) {
    float[][] spectra = STFT.analyse(excerpt.mixture());
    float[][] wanted = STFT.analyse(estimated ? excerpt.stem() : excerpt.truth());
    List<float[][]> stems = excerpt.allStems().stream().map(STFT::analyse).toList();
    for (int frame = 0; frame < spectra.length; frame++) {
      float[] mixture = Stft.magnitudes(spectra[frame]);
      float[] gains = Stft.magnitudes(wanted[frame]);
      float[] sum = new float[gains.length];
      for (float[][] stem : stems) {
        Rows.add(sum, Stft.magnitudes(stem[frame]));
      }
      for (int bin = 0; bin < gains.length; bin++) {
        float magnitude = estimated ? mixture[bin] * gains[bin] / (sum[bin] + 1e-12f) : gains[bin];
        gains[bin] = zeroPhase ? magnitude : magnitude / (mixture[bin] + 1e-12f);
      }
      for (int i = 0; zeroPhase && i < STFT.size(); i++) {
        spectra[frame][i] = i % 2 == 0 || i == 1 ? 1 : 0;
      }
      Stft.filter(spectra[frame], gains, spectra[frame]);
    }
    return spectra;
  }

  private static final class StemsInMemory implements StemSink {
    private final Map<String, float[]> byLabel = new TreeMap<>();
    private final int length;
    private int at;

    StemsInMemory(int length) {
      this.length = length;
    }

    @Override
    public void stem(String label, float[][] samples) {
      System.arraycopy(
          samples[0],
          0,
          byLabel.computeIfAbsent(label, name -> new float[length]),
          at,
          samples[0].length);
    }

    @Override
    public void residual(float[][] samples) {
      at += samples[0].length;
    }
  }
}
