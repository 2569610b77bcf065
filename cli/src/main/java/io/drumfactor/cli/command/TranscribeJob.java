package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.report.Outcome;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.Transcription;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Transcribes one input, and writes its files. */
record TranscribeJob(TranscribeOptions options, ScoreOption scores, List<Path> sharedSources)
    implements Job {
  private static final List<String> HIT_FILES =
      List.of("drums.musicxml", "hits.csv", "onsets.txt", "drums.mid", "beats.txt");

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
    Transcriber transcriber = new Transcriber(options, task.kernels());
    Path file = scores.of(task.input());
    List<Hit> score = file == null ? List.of() : Scores.read(file);
    try (Recording recording = task.open()) {
      Transcription result =
          file == null
              ? transcriber.transcribe(recording, task.progress())
              : transcriber.transcribe(recording, score, task.progress());
      ScoreOption.warnOfLeftOut(score, result.hits(), task);
      result.warnings().forEach(task.warnings());
      return new Outcome(
          result.decomposition(),
          result.rhythm(),
          task.playback(recording),
          List.of(writeHits(result, task)));
    }
  }

  /** Writes the hits in each of their forms, and returns a line about them. */
  static String writeHits(Transcription result, Task task) {
    String title = Input.stem(task.input().shown());
    // Each is written by code that has yet to be compiled, which is slow enough to share out.
    task.kernels()
        .workers()
        .run(
            HIT_FILES.size(),
            (index, worker) -> write(result, title, task.folder(), HIT_FILES.get(index)));
    return Summaries.hits(List.of(), result.hits())
        + " ("
        + tempos(result.rhythm().tempos())
        + " BPM, "
        + result.rhythm().metre()
        + ")";
  }

  private static String tempos(List<Double> tempos) {
    return String.join(
        ", then ", tempos.stream().map(tempo -> Messages.decimal(tempo, 1)).toList());
  }

  private static void write(Transcription result, String title, Path folder, String name) {
    Path file = folder.resolve(name);
    try {
      switch (name) {
        case "drums.musicxml" -> result.rhythm().saveMusicXml(title, file);
        case "drums.mid" -> result.rhythm().saveMidi(file);
        case "hits.csv" -> result.rhythm().saveCsv(file);
        case "beats.txt" -> result.rhythm().saveBeats(file);
        default -> Scores.writeOnsets(result.hits(), file);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
