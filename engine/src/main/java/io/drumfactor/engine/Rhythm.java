package io.drumfactor.engine;

import io.drumfactor.engine.io.score.BeatList;
import io.drumfactor.engine.io.score.HitsCsv;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.beats.GridFinder;
import io.drumfactor.engine.rhythm.chart.Chart;
import io.drumfactor.engine.rhythm.chart.MusicXmlWriter;
import io.drumfactor.engine.rhythm.chart.Quantiser;
import io.drumfactor.engine.rhythm.midi.MidiWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Hits with their beats and bars, ready for a DAW or a music stand. Each {@code save} writes over
 * any file that is there. Immutable.
 */
public final class Rhythm {
  /** A fixed tempo's bar lines count as the drummer's within this. */
  private static final double SAME_LINE_SECONDS = 0.05;

  private static final double NEARBY_SECONDS = 3;

  private final List<Hit> hits;
  private final TranscribeOptions options;
  private final Chart chart;
  private final List<Beat> beats;
  private final Grid midiGrid;

  /**
   * The hits are in time order, in a recording that begins at {@code from} seconds. The chart is
   * not tidied at the seconds of the {@code corrections}.
   */
  Rhythm(
      List<Hit> hits, double from, List<Double> corrections, Grid grid, TranscribeOptions options) {
    this.hits = hits;
    this.options = options;
    GridFinder.Hints hints = options.hints();
    midiGrid =
        hints.fixedTempo() == null
            ? grid
            : Grid.steady(
                hints.fixedTempo(),
                grid.metre(),
                hints.downbeat() == null ? 0 : onBeat(hints.downbeat(), grid),
                hits.isEmpty() ? 0 : hits.getLast().seconds());
    chart = Chart.of(hits, options.chartAtTempo() ? midiGrid : grid, from, corrections);
    beats = List.copyOf(chart.beats());
  }

  /** A time that was named roughly becomes that of the drummer's beat. */
  private static double onBeat(double named, Grid grid) {
    double beat = grid.clock().secondsAt(Math.rint(grid.clock().pulseAt(named)));
    return Math.abs(beat - named) <= GridFinder.NAMING_SECONDS ? beat : named;
  }

  /** Those from the first hit to the last, and on through an intro or an ending that keeps time. */
  public List<Beat> beats() {
    return beats;
  }

  /** The one that was given, or that of most bars. */
  public Metre metre() {
    return chart.grid().metre();
  }

  /**
   * In quarter notes per minute: the one that was given, or the usual one of the music, or 120
   * where there are too few hits.
   */
  public double tempo() {
    Double fixed = options.hints().fixedTempo();
    return fixed != null ? fixed : chart.grid().tempo();
  }

  /**
   * Each tempo that is held for a few bars, in quarter notes per minute and in the order of
   * playing. A medley has several. If a tempo was given, it is the only one.
   */
  public List<Double> tempos() {
    return midiGrid.sections().stream().map(midiGrid::tempo).toList();
  }

  /** The MIDI note of each label among the hits, by the {@link NoteMap}. */
  public Map<String, Integer> notes() {
    return Collections.unmodifiableMap(options.noteMap().notes(hits));
  }

  /** What the user should know, in plain words, such as a label in the note map that is no drum. */
  public List<String> warnings() {
    List<String> warnings = options.noteMap().warnings(hits);
    Double downbeat = options.hints().downbeat();
    if (downbeat != null
        && !hits.isEmpty()
        && hits.stream().noneMatch(hit -> Math.abs(hit.seconds() - downbeat) < NEARBY_SECONDS)) {
      warnings.add(
          "no drums play near the given downbeat, so the bar lines may be wrong; name one that is played");
    }
    if (options.quantize() && !isFollowed() && missesTheBarLines()) {
      warnings.add(
          "the notes were quantized to the given tempo, whose bar lines are not the drummer's; "
              + (downbeat == null ? "name a downbeat too, or give no tempo" : "give no tempo"));
    }
    return warnings;
  }

  private boolean isFollowed() {
    return options.hints().fixedTempo() == null;
  }

  private boolean missesTheBarLines() {
    int balance = 0;
    for (Beat beat : beats) {
      if (beat.count() == 1) {
        int pulse = (int) Math.round(midiGrid.clock().pulseAt(beat.seconds()));
        double line = midiGrid.clock().secondsAt(midiGrid.lines().get(midiGrid.barOf(pulse)));
        balance += Math.abs(line - beat.seconds()) <= SAME_LINE_SECONDS ? 1 : -3;
      }
    }
    return balance < 0;
  }

  /** Writes MIDI on channel 10, with a tempo map and time signatures. */
  public void saveMidi(Path file) throws IOException {
    MidiWriter writer = new MidiWriter(midiGrid, options.noteMap().notes(hits));
    if (options.quantize()) {
      writer.addWritten(isFollowed() ? chart.notes() : Quantiser.quantise(hits, midiGrid));
    } else {
      writer.addPlayed(hits);
    }
    writer.write(file);
  }

  /** Writes a drum chart as MusicXML. */
  public void saveMusicXml(String title, Path file) throws IOException {
    MusicXmlWriter.write(
        chart, options.literalChart(), NoteMap.GENERAL_MIDI.notes(hits), title, file);
  }

  /** Writes a line of seconds, a tab and the count in the bar for each beat. */
  public void saveBeats(Path file) throws IOException {
    BeatList.write(beats, file);
  }

  /** Like {@link Scores#writeCsv}, with the notes of the {@link NoteMap}. */
  public void saveCsv(Path file) throws IOException {
    HitsCsv.write(hits, options.noteMap().notes(hits), file);
  }
}
