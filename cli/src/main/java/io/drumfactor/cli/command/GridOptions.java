package io.drumfactor.cli.command;

import io.drumfactor.engine.Metre;
import io.drumfactor.engine.NoteMap;
import io.drumfactor.engine.TranscribeOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the MIDI file and the chart, for each command that writes them. */
final class GridOptions {
  private static final String GENERAL_MIDI = "gm";

  @Option(
      names = "--tempo",
      paramLabel = "BPM",
      description = "The MIDI file's one tempo. It moves no hit (default: follow the drummer).")
  private @Nullable Double tempo;

  @Option(
      names = "--tempo-near",
      paramLabel = "BPM",
      description = "Follow the drummer at about this tempo, if it was found at half or double.")
  private @Nullable Double tempoNear;

  @Option(
      names = {"--metre", "--meter"},
      paramLabel = "N/D",
      description = "The time signature, such as 3/4, 6/8 or 7/8 (default: estimated).")
  private @Nullable String metre;

  @Option(
      names = "--downbeat",
      paramLabel = "SECONDS",
      description = "The time of the first beat of a bar (default: estimated).")
  private @Nullable Double downbeat;

  @Option(
      names = {"--quantize", "--quantise"},
      description = "Move the MIDI file's notes onto its grid.")
  private boolean quantize;

  @Option(
      names = "--chart-at-tempo",
      description = "Put the chart and the beats on the grid of --tempo too.")
  private boolean chartAtTempo;

  @Option(
      names = "--literal-chart",
      description = "Write each bar of the chart as it was heard, with no tidying and no repeats.")
  private boolean literalChart;

  @Option(
      names = "--note-map",
      paramLabel = "FILE",
      description =
          "Your sampler's notes, in lines such as `kick 36`; or gm for General MIDI (default: gm).")
  private String noteMap = GENERAL_MIDI;

  /** The files that the options name. */
  List<Path> sources() {
    return noteMap.equalsIgnoreCase(GENERAL_MIDI) ? List.of() : List.of(Path.of(noteMap));
  }

  void applyTo(TranscribeOptions.Builder options) {
    if (tempo != null) {
      options.tempo(tempo);
    }
    if (tempoNear != null) {
      options.tempoNear(tempoNear);
    }
    if (metre != null) {
      options.metre(Metre.parse(metre));
    }
    if (downbeat != null) {
      options.downbeat(downbeat);
    }
    if (chartAtTempo && tempo == null) {
      throw new IllegalArgumentException("--chart-at-tempo needs --tempo");
    }
    options.quantize(quantize).chartAtTempo(chartAtTempo).literalChart(literalChart);
    for (Path file : sources()) {
      options.noteMap(NoteMap.open(file));
    }
  }
}
