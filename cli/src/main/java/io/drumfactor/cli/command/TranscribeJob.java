package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Input;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Rhythm;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.Transcription;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Transcribes one input, and writes its files. */
record TranscribeJob(TranscribeOptions options, List<Path> sources) implements Job {
  @Override
  public List<Path> sources(Input input) {
    return sources;
  }

  @Override
  public Outcome run(Task task) throws IOException {
    try (Recording recording = task.open()) {
      Transcription result =
          new Transcriber(options, task.kernels()).transcribe(recording, task.progress());
      result.warnings().forEach(task.warnings());
      return new Outcome(
          result.decomposition(),
          result.rhythm().beats(),
          task.playback(recording),
          List.of(writeHits(result, task)));
    }
  }

  /** Writes the hits in each of their forms, and returns a line about them. */
  static String writeHits(Transcription result, Task task) throws IOException {
    Path folder = task.folder();
    Rhythm rhythm = result.rhythm();
    Scores.writeOnsets(result.hits(), folder.resolve("onsets.txt"));
    rhythm.saveCsv(folder.resolve("hits.csv"));
    rhythm.saveBeats(folder.resolve("beats.txt"));
    rhythm.saveMidi(folder.resolve("drums.mid"));
    rhythm.saveMusicXml(Input.stem(task.input().file()), folder.resolve("drums.musicxml"));
    return Summaries.hits(List.of(), result.hits())
        + " ("
        + Messages.decimal(result.tempo(), 1)
        + " BPM, "
        + rhythm.metre()
        + ")";
  }
}
