package io.drumfactor.bench.experiment;

import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.metrics.HitMetrics;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The partially fixed NMF paper's Tables 2 and 3, and its Figure 3. */
@Command(
    name = "pfnmf",
    description =
        "The PFNMF paper's Table 2, its cross-kit Table 3, and its sweep over the harmonic rank.")
public final class PfnmfCommand implements Callable<Integer> {
  private static final List<Drum> DRUMS = List.of(Drum.HIHAT, Drum.KICK, Drum.SNARE);
  private static final List<String> COLUMNS =
      List.of("hihat P", "R", "F", "kick P", "R", "F", "snare P", "R", "F");
  private static final int PAPERS_RANK = 10;
  private static final double STROKE_SECONDS = 0.1;
  private static final double LEAD_SECONDS = 0.01;

  @Spec private CommandSpec spec;

  @Mixin private Corpus corpus = new Corpus();

  @Option(
      names = "--kits",
      paramLabel = "DIR",
      description =
          "Single hits as KIT/LABEL/*.wav; a kit is not tested on recordings whose name starts with its own (default: ENST-Drums' own hits, or else the built-in kit).")
  private @Nullable Path kits;

  @Option(
      names = "--ranks",
      split = ",",
      description = "Harmonic ranks (default: 5,10,20,40,80,160).")
  private int[] ranks = {5, 10, 20, 40, 80, 160};

  private record Stroke(String kit, Drum drum, Recording sound) {}

  @Override
  public Integer call() throws IOException {
    List<Corpus.Track> tracks =
        corpus.tracks("minus-one").stream()
            .filter(
                track ->
                    DRUMS.stream()
                        .allMatch(
                            drum ->
                                track.hits().stream()
                                    .anyMatch(hit -> DrumNames.drum(hit.label()) == drum)))
            .toList();
    List<Stroke> strokes = kits != null ? strokesIn(kits) : annotatedStrokes();
    Kit all = strokes.isEmpty() ? null : learn(strokes);
    Table table = new Table(spec.commandLine().getOut());
    table.begin("Table 2: " + tracks.size() + " recordings that have all three drums", COLUMNS);
    table.row(all == null ? "the built-in kit" : "all kits", score(tracks, all, PAPERS_RANK));
    table.begin(
        "Table 3: each kit on the others' recordings" + (all == null ? " (needs --kits)" : ""),
        COLUMNS);
    for (String kit : strokes.stream().map(Stroke::kit).distinct().toList()) {
      List<Corpus.Track> others =
          tracks.stream()
              .filter(
                  track -> !track.group().equals(kit) && !Input.stem(track.audio()).startsWith(kit))
              .toList();
      table.row(
          kit,
          score(
              others,
              learn(strokes.stream().filter(stroke -> stroke.kit().equals(kit)).toList()),
              PAPERS_RANK));
    }
    table.begin("By harmonic rank", COLUMNS);
    for (int rank : ranks) {
      table.row(String.valueOf(rank), score(tracks, all, rank));
    }
    return 0;
  }

  private static List<Stroke> strokesIn(Path kits) throws IOException {
    List<Stroke> strokes = new ArrayList<>();
    for (Path kit : Folders.list(kits, Files::isDirectory)) {
      for (Drum drum : DRUMS) {
        Path sounds = kit.resolve(drum.label());
        for (Path file :
            Files.isDirectory(sounds) ? Folders.list(sounds, Audio::isAudio) : List.<Path>of()) {
          try (Recording sound = Recording.open(file)) {
            strokes.add(
                new Stroke(
                    String.valueOf(kit.getFileName()), drum, copy(sound, 0, sound.seconds())));
          }
        }
      }
    }
    return strokes;
  }

  /** As in the paper, ENST's single hits are cut at their annotated onsets. */
  private List<Stroke> annotatedStrokes() throws IOException {
    List<Stroke> strokes = new ArrayList<>();
    for (Corpus.Track take : corpus.singleHits()) {
      try (Recording recording = Recording.open(take.audio())) {
        for (Hit hit : take.hits()) {
          Drum drum = DrumNames.drum(hit.label());
          if (drum != null && DRUMS.contains(drum)) {
            strokes.add(
                new Stroke(
                    take.group(),
                    drum,
                    copy(recording, hit.seconds() - LEAD_SECONDS, STROKE_SECONDS)));
          }
        }
      }
    }
    return strokes;
  }

  private static Recording copy(Recording recording, double start, double seconds) {
    float[][] samples =
        new float[recording.channels()][(int) Math.ceil(seconds * recording.sampleRate())];
    recording.read(Math.round(start * recording.sampleRate()), samples[0].length, samples);
    return Recording.of(samples, recording.sampleRate());
  }

  private static Kit learn(List<Stroke> strokes) {
    Kit.Learner learner = Kit.learner();
    for (Stroke stroke : strokes) {
      learner.add(stroke.drum().label(), stroke.sound());
    }
    return learner.build();
  }

  private static double[] score(List<Corpus.Track> tracks, @Nullable Kit kit, int rank) {
    TranscribeOptions.Builder options =
        TranscribeOptions.builder().method(TranscribeOptions.Method.PFNMF).harmonicRank(rank);
    HitMetrics metrics = new HitMetrics(HitMetrics.USUAL_TOLERANCE);
    try (Workers workers = Workers.start(Runtime.getRuntime().availableProcessors())) {
      Transcriber transcriber =
          new Transcriber(
              (kit == null ? options : options.kit(kit)).build(), Kernels.auto().on(workers));
      for (Corpus.Track track : tracks) {
        try (Recording recording = track.openWithBand()) {
          metrics.add(track.hits(), transcriber.transcribe(recording, Progress.NONE).hits());
        }
      }
    }
    return DRUMS.stream()
        .map(metrics::of)
        .flatMapToDouble(
            counts -> DoubleStream.of(counts.precision(), counts.recall(), counts.fMeasure()))
        .toArray();
  }
}
