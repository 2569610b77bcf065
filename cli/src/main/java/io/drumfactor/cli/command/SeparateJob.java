package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Audio;
import io.drumfactor.cli.batch.Input;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.output.EarlyFlush;
import io.drumfactor.cli.report.Playback;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.Separation;
import io.drumfactor.engine.Separator;
import io.drumfactor.engine.StemChoice;
import io.drumfactor.engine.StemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Separates one input, and writes its files. */
record SeparateJob(
    SeparateOptions options,
    @Nullable Path scores,
    List<Path> sharedSources,
    StemChoice stems,
    SoundFormat format)
    implements Job {
  @Override
  public List<Path> sources(Input input) {
    List<Path> sources = new ArrayList<>(sharedSources);
    if (scores != null) {
      sources.add(scoreOf(input, scores));
    }
    return sources;
  }

  /** Where a folder has none, the name that was looked for first. */
  private static Path scoreOf(Input input, Path scores) {
    if (!Files.isDirectory(scores)) {
      return scores;
    }
    // The output folder of decompose or transcribe is a folder of scores too.
    Path onsets = scores.resolve(input.name()).resolve("onsets.txt");
    Path plain = scores.resolve(Input.stem(input.shown()) + ".txt");
    return Layouts.scoreOf(input.shown(), scores)
        .orElse(Files.isRegularFile(onsets) ? onsets : plain);
  }

  @Override
  public boolean accepts(Path file) {
    boolean unscoredPart =
        scores != null
            && Files.isDirectory(scores)
            && Layouts.isBesideMixture(file)
            && !Files.exists(scoreOf(new Input(file, Input.stem(file)), scores));
    return !unscoredPart && Audio.isAudio(file);
  }

  @Override
  public Outcome run(Task task) throws IOException {
    Separator separator = new Separator(options, task.kernels());
    List<String> summary = new ArrayList<>();
    Separation result;
    try (Recording recording = task.open();
        StemFiles files =
            new StemFiles(
                task.folder(), recording, stems, format.encoding(), task.kernels().workers());
        EarlyFlush sink = new EarlyFlush(files, task.folder())) {
      if (scores == null) {
        result = separator.separate(recording, sink, task.progress());
      } else {
        List<Hit> score = Scores.read(scoreOf(task.input(), scores));
        result = separator.separate(recording, score, sink, task.progress());
        int outside = score.size() - result.transcription().hits().size();
        if (outside > 0 && !task.options().isExcerpt()) {
          task.warnings()
              .accept(
                  "the score has " + Messages.count(outside, "hit") + " after the recording's end");
        }
      }
      result.transcription().warnings().forEach(task.warnings());
      for (String label : result.labels()) {
        format.writeSample(files, label, result.sample(label));
      }
      files.warnings().forEach(task.warnings());
      summary.add(TranscribeJob.writeHits(result.transcription(), task));
      summary.add(Summaries.stems(files));
      return new Outcome(
          result.transcription().decomposition(),
          result.transcription().rhythm().beats(),
          Playback.ofStems(files.stems(), recording),
          summary);
    }
  }
}
