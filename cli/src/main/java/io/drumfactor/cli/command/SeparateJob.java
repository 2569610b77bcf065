package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.EarlyFlush;
import io.drumfactor.cli.report.Outcome;
import io.drumfactor.cli.report.Playback;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.Separation;
import io.drumfactor.engine.Separator;
import io.drumfactor.engine.StemChoice;
import io.drumfactor.engine.StemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Separates one input, and writes its files. */
record SeparateJob(
    SeparateOptions options,
    ScoreOption scores,
    List<Path> sharedSources,
    StemChoice stems,
    SoundFormat format)
    implements Job {
  @Override
  public List<Path> sources(Input input) {
    return scores.with(sharedSources, input);
  }

  @Override
  public boolean accepts(Path file) {
    return scores.accepts(file);
  }

  @Override
  public Outcome run(Task task) throws IOException {
    Separator separator = new Separator(options, task.kernels());
    List<String> summary = new ArrayList<>();
    Path file = scores.of(task.input());
    // A bad score is refused before the audio is decoded.
    List<Hit> score = file == null ? List.of() : Scores.read(file);
    Separation result;
    try (Recording recording = task.open();
        StemFiles files =
            new StemFiles(
                task.folder(), recording, stems, format.encoding(), task.kernels().workers());
        EarlyFlush sink = new EarlyFlush(files, task.folder())) {
      if (file == null) {
        result = separator.separate(recording, sink, task.progress());
      } else {
        result =
            Scores.isHitsCsv(file)
                ? separator.separateExact(recording, score, sink, task.progress())
                : separator.separate(recording, score, sink, task.progress());
        ScoreOption.warnOfLeftOut(score, result.transcription().hits(), task);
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
          result.transcription().rhythm(),
          Playback.ofStems(files.stems(), recording),
          summary);
    }
  }
}
