package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Hit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Known hits, for each command that can take them in place of finding its own. */
final class ScoreOption {
  @Option(
      names = "--score",
      paramLabel = "FILE|FOLDER",
      description =
          "Known hits: hits.csv, an onset list, Audacity labels or MIDI, or a folder with NAME.txt, .csv or .mid for each input (default: find the hits).")
  private @Nullable Path scores;

  boolean isGiven() {
    return scores != null;
  }

  /** Refuses the first of these options for finding hits, if there is a score. */
  void requireNone(List<String> given) {
    if (isGiven() && !given.isEmpty()) {
      throw new IllegalArgumentException(
          given.getFirst() + " cannot go with --score, which itself says what is played");
    }
  }

  /** Null with no score. Where a folder has none, it is the name that was looked for first. */
  @Nullable Path of(Input input) {
    if (scores == null || !Files.isDirectory(scores)) {
      return scores;
    }
    // The output folder of decompose or transcribe is a folder of scores too.
    Path onsets = scores.resolve(input.name()).resolve("onsets.txt");
    Path plain = scores.resolve(Input.stem(input.shown()) + ".txt");
    return Layouts.scoreOf(input.shown(), scores)
        .orElse(Files.isRegularFile(onsets) ? onsets : plain);
  }

  /** These files, and the input's score. */
  List<Path> with(List<Path> shared, Input input) {
    List<Path> sources = new ArrayList<>(shared);
    Path score = of(input);
    if (score != null) {
      sources.add(score);
    }
    return sources;
  }

  /** Whether a file in a folder is a recording, and no true stem of a published set. */
  boolean accepts(Path file) {
    Path score =
        scores != null && Files.isDirectory(scores) ? of(new Input(file, Input.stem(file))) : null;
    boolean unscoredPart = score != null && Layouts.isBesideMixture(file) && !Files.exists(score);
    return !unscoredPart && Audio.isAudio(file);
  }

  static void warnOfLeftOut(List<Hit> score, List<Hit> used, Task task) {
    int outside = score.size() - used.size();
    if (outside > 0 && !task.options().isExcerpt()) {
      task.warnings()
          .accept("the score has " + Messages.count(outside, "hit") + " after the recording's end");
    }
  }
}
